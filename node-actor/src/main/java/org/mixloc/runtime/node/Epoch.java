package org.mixloc.runtime.node;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stretch of a run with one set of nodes, in which no round is taken back. Nobody changes its
 * arrays.
 *
 * @param number rises through a run
 * @param absent the nodes that take no part
 * @param outlying the nodes outside island 0, which is the largest, in rising order
 * @param islands the island of each of those
 */
public record Epoch(int number, BitSet absent, int[] outlying, int[] islands) {
  /** No epoch: a part then ignores whatever is still under way. */
  public static final Epoch NONE = new Epoch(0, new BitSet(), new int[0], new int[0]);

  /** The epoch in which just these islands, of a network of this size, take part. */
  public static Epoch of(int number, List<int[]> members, int size) {
    int[] islandOf = new int[size];
    BitSet absent = new BitSet();
    absent.set(0, size);
    for (int island = 0; island < members.size(); island++) {
      for (int node : members.get(island)) {
        islandOf[node] = island;
        absent.clear(node);
      }
    }
    int[] outlying = IntStream.range(0, size).filter(node -> islandOf[node] > 0).toArray();
    return new Epoch(
        number, absent, outlying, Arrays.stream(outlying).map(node -> islandOf[node]).toArray());
  }

  /** The island of a node; −1 if it is absent. */
  public int islandOf(int node) {
    int index = Arrays.binarySearch(outlying, node);
    return absent.get(node) ? -1 : index < 0 ? 0 : islands[index];
  }
}
