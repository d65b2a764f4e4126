package org.mixloc.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixloc.network.Links;

/** Cuts the graph into parts of equal size with few links between them, from the links alone. */
public final class Partitioner {
  /** Parts of about this size keep a part's mailboxes in the processor's cache. */
  private static final int NODES_PER_PART = 2_000;

  /** A round waits for its last part, so the least number doubles if each then keeps this many. */
  private static final int NODES_PER_FINE_PART = 1_000;

  /** Below this many nodes a part, batches cost more than a second thread gains. */
  private static final int MIN_NODES_PER_PART = 100;

  /** Enough parts to keep a few cores busy, and to spread a lost JVM's share over the others. */
  private static final int MIN_PARTS_PER_JVM = 4;

  private final Links links;
  private final int[] order;
  private final int[] region;
  private final int[] distance;
  private final int[] queue;
  private final List<int[]> parts = new ArrayList<>();
  private int regions;

  private Partitioner(Links links, int[] nodes) {
    this.links = links;
    order = nodes.clone();
    region = new int[links.size()];
    distance = new int[links.size()];
    queue = new int[order.length];
  }

  /**
   * Cuts these nodes into the same number of parts for each JVM. The first cuts are those between
   * the JVMs, so consecutive parts lie together.
   */
  public static List<int[]> cut(Links links, int[] nodes, int jvms) {
    int share = nodes.length / jvms;
    int few = Math.max(1, Math.min(MIN_PARTS_PER_JVM, share / MIN_NODES_PER_PART));
    // A multiple of the least number shares out evenly among that many cores.
    int least = share >= 2 * few * NODES_PER_FINE_PART ? 2 : 1;
    int parts = few * Math.max(least, share / (few * NODES_PER_PART));
    Partitioner partitioner = new Partitioner(links, nodes);
    partitioner.split(0, nodes.length, jvms, parts);
    return partitioner.parts;
  }

  private void split(int from, int to, int pieces, int partsPerPiece) {
    if (pieces > 1) {
      sortAlongLongestAxis(from, to);
      int middle = from + (int) ((long) (to - from) * (pieces / 2) / pieces);
      split(from, middle, pieces / 2, partsPerPiece);
      split(middle, to, pieces - pieces / 2, partsPerPiece);
    } else if (partsPerPiece > 1) {
      split(from, to, partsPerPiece, 1);
    } else {
      int[] part = Arrays.copyOfRange(order, from, to);
      Arrays.sort(part);
      parts.add(part);
    }
  }

  /** Sorts by the difference of the hops from two far ends, which gives a nearly flat cut. */
  private void sortAlongLongestAxis(int from, int to) {
    if (from == to) {
      return;
    }
    regions++;
    for (int at = from; at < to; at++) {
      region[order[at]] = regions;
    }
    int otherEnd = search(from, to, search(from, to, order[from]));
    int[] first = new int[to - from];
    Arrays.setAll(first, at -> distance[order[from + at]]);
    search(from, to, otherEnd);
    long[] keys = new long[to - from];
    Arrays.setAll(
        keys, at -> (long) (first[at] - distance[order[from + at]]) << 32 | order[from + at]);
    Arrays.sort(keys);
    for (int at = from; at < to; at++) {
      order[at] = (int) keys[at - from];
    }
  }

  /** Counts hops from a node within the current region, and gives the farthest node. */
  private int search(int from, int to, int start) {
    for (int at = from; at < to; at++) {
      distance[order[at]] = -1;
    }
    int count = 0;
    queue[count++] = start;
    distance[start] = 0;
    for (int head = 0; head < count; head++) {
      for (int next : links.neighbours(queue[head])) {
        if (region[next] == regions && distance[next] < 0) {
          distance[next] = distance[queue[head]] + 1;
          queue[count++] = next;
        }
      }
    }
    return queue[count - 1];
  }
}
