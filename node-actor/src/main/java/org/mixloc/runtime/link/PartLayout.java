package org.mixloc.runtime.link;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The nodes of one part and where their links lead. A link is one node's end of a connection; a
 * node's links are consecutive, in slot order.
 *
 * @param part this part's number
 * @param nodes the number in the network of each node here
 * @param firstLink each node's first link, and then the number of links
 * @param neighbour for each link, the node at its far end
 * @param farPart for each link, the part that holds that node
 * @param farLink for each link, the number of the opposite link within that part
 */
public record PartLayout(
    int part, int[] nodes, int[] firstLink, int[] neighbour, int[] farPart, int[] farLink) {

  public int size() {
    return nodes.length;
  }

  public int links() {
    return neighbour.length;
  }

  public int degree(int local) {
    return firstLink[local + 1] - firstLink[local];
  }

  /** The neighbours of the node at this place in the part. */
  public int[] neighbours(int local) {
    return Arrays.copyOfRange(neighbour, firstLink[local], firstLink[local + 1]);
  }

  /** For each link, the place in the part of the node that it belongs to. */
  public int[] owners() {
    int[] owners = new int[links()];
    for (int local = 0; local < size(); local++) {
      Arrays.fill(owners, firstLink[local], firstLink[local + 1], local);
    }
    return owners;
  }

  /** The other parts that links lead to, in rising order. */
  public int[] adjacentParts() {
    BitSet parts = new BitSet();
    for (int far : farPart) {
      parts.set(far);
    }
    parts.clear(part);
    return parts.stream().toArray();
  }
}
