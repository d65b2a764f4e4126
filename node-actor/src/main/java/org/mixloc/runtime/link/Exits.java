package org.mixloc.runtime.link;

import java.util.stream.IntStream;

/**
 * The links that leave a part, in bundles: those from one node to one other part. A bundle goes by
 * its place in one array, which holds its far part, its size, and each link's slot and far link.
 */
final class Exits {
  private static final int HEADER = 2;

  private final int[] words;
  private final int[] firstBundle;

  Exits(PartLayout layout) {
    int[] adjacent = layout.adjacentParts();
    IntStream.Builder all = IntStream.builder();
    firstBundle = new int[layout.size() + 1];
    for (int local = 0; local < layout.size(); local++) {
      firstBundle[local + 1] = firstBundle[local];
      for (int part : adjacent) {
        firstBundle[local + 1] += addBundle(layout, local, part, all);
      }
    }
    words = all.build().toArray();
  }

  /** A node's first bundle. The next node's is where its bundles end. */
  int first(int local) {
    return firstBundle[local];
  }

  int after(int bundle) {
    return bundle + HEADER + 2 * size(bundle);
  }

  int part(int bundle) {
    return words[bundle];
  }

  int size(int bundle) {
    return words[bundle + 1];
  }

  /** The slot of a bundle's link at the node that it leaves. */
  int slot(int bundle, int index) {
    return words[bundle + HEADER + 2 * index];
  }

  /** The number of that link within the far part. */
  int farLink(int bundle, int index) {
    return words[bundle + HEADER + 2 * index + 1];
  }

  /** Gives the number of words that it added. */
  private static int addBundle(PartLayout layout, int local, int part, IntStream.Builder all) {
    int[] farPart = layout.farPart();
    int first = layout.firstLink()[local];
    int end = layout.firstLink()[local + 1];
    int size = 0;
    for (int link = first; link < end; link++) {
      size += farPart[link] == part ? 1 : 0;
    }
    if (size == 0) {
      return 0;
    }
    all.add(part).add(size);
    for (int link = first; link < end; link++) {
      if (farPart[link] == part) {
        all.add(link - first).add(layout.farLink()[link]);
      }
    }
    return HEADER + 2 * size;
  }
}
