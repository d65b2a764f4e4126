package org.mixloc.runtime.link;

/**
 * The two ends of each of a part's links. Nodes go by their place in the part.
 *
 * @param owners for each link, the node that it belongs to
 * @param farNodes for each link, the node at its far end; the part's size if the link leaves it
 * @param farSlots for each link, its owner's slot at that node; 1 if the link leaves
 */
record LinkEnds(int[] owners, int[] farNodes, short[] farSlots) {

  static LinkEnds of(PartLayout layout) {
    int[] owners = layout.owners();
    int[] firstLink = layout.firstLink();
    int[] farNodes = new int[layout.links()];
    short[] farSlots = new short[layout.links()];
    for (int local = 0; local < layout.size(); local++) {
      for (int link = firstLink[local]; link < firstLink[local + 1]; link++) {
        int back = layout.farLink()[link];
        boolean stays = layout.farPart()[link] == layout.part();
        farNodes[link] = stays ? owners[back] : layout.size();
        farSlots[link] = (short) (stays ? back - firstLink[owners[back]] : 1);
      }
    }
    return new LinkEnds(owners, farNodes, farSlots);
  }
}
