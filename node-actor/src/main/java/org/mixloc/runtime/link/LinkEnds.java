package org.mixloc.runtime.link;

import java.util.stream.IntStream;

/**
 * The two ends of each of a part's links. Nodes go by their place in the part.
 *
 * @param owners for each link, the node that it belongs to
 * @param farNodes for each link, the node at its far end; the part's size if the link leaves it
 * @param farSlots for each link, its owner's slot at that node; 1 if the link leaves
 * @param exits {@link #EXIT_WORDS} for each link that leaves: its slot, far part and far link
 * @param firstExit where each node's exits start, and then where the last one's end
 */
public record LinkEnds(
    int[] owners, int[] farNodes, short[] farSlots, int[] exits, int[] firstExit) {
  static final int EXIT_WORDS = 3;

  public static LinkEnds of(PartLayout layout) {
    int[] owners = layout.owners();
    int[] firstLink = layout.firstLink();
    int[] farNodes = new int[layout.links()];
    short[] farSlots = new short[layout.links()];
    IntStream.Builder exits = IntStream.builder();
    int[] firstExit = new int[layout.size() + 1];
    for (int local = 0; local < layout.size(); local++) {
      firstExit[local + 1] = firstExit[local];
      for (int link = firstLink[local]; link < firstLink[local + 1]; link++) {
        int back = layout.farLink()[link];
        boolean stays = layout.farPart()[link] == layout.part();
        farNodes[link] = stays ? owners[back] : layout.size();
        farSlots[link] = (short) (stays ? back - firstLink[owners[back]] : 1);
        if (!stays) {
          exits.add(link - firstLink[local]).add(layout.farPart()[link]).add(back);
          firstExit[local + 1] += EXIT_WORDS;
        }
      }
    }
    return new LinkEnds(owners, farNodes, farSlots, exits.build().toArray(), firstExit);
  }
}
