package org.mixloc.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Who can talk to whom: two nodes are linked, both ways, when a row of one names the other. */
public final class Links {
  private final int[][] neighbours;

  private Links(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  /** The links among {@code size} nodes, given the distinct nodes that each one's rows name. */
  public static Links of(int size, IntFunction<int[]> targetsOf) {
    int[][] targets = new int[size][];
    int[] counts = new int[size];
    for (int node = 0; node < size; node++) {
      targets[node] = targetsOf.apply(node);
      counts[node] += targets[node].length;
      for (int target : targets[node]) {
        counts[target]++;
      }
    }
    int[][] neighbours = new int[size][];
    Arrays.setAll(neighbours, node -> new int[counts[node]]);
    for (int node = 0; node < size; node++) {
      for (int target : targets[node]) {
        neighbours[node][--counts[node]] = target;
        neighbours[target][--counts[target]] = node;
      }
    }
    Arrays.setAll(neighbours, node -> sortedDistinct(neighbours[node]));
    return new Links(neighbours);
  }

  /** The distinct nodes that these rows name, in rising order. */
  public static int[] targets(Readings rows) {
    int[] named = new int[2 * rows.size()];
    int count = 0;
    // An angle node names each neighbour many times; this drops most repeats before the sort.
    int[] recent = new int[64];
    for (int cell = 0; cell < named.length; cell++) {
      int target = cell % 2 == 0 ? rows.to(cell / 2) : rows.to2(cell / 2);
      if (target != Readings.NO_TARGET && recent[target % recent.length] != target + 1) {
        recent[target % recent.length] = target + 1;
        named[count++] = target;
      }
    }
    return sortedDistinct(Arrays.copyOf(named, count));
  }

  public int size() {
    return neighbours.length;
  }

  public int degree(int node) {
    return neighbours[node].length;
  }

  /** A node's neighbours, in rising order. */
  public int[] neighbours(int node) {
    return Arrays.copyOf(neighbours[node], neighbours[node].length);
  }

  /** The connected groups of the nodes that are present, largest first, each in rising order. */
  public List<int[]> islands(IntPredicate present) {
    List<int[]> islands = new ArrayList<>();
    boolean[] seen = new boolean[size()];
    int[] queue = new int[size()];
    for (int first = 0; first < size(); first++) {
      if (seen[first] || !present.test(first)) {
        continue;
      }
      int count = 0;
      queue[count++] = first;
      seen[first] = true;
      for (int head = 0; head < count; head++) {
        for (int next : neighbours[queue[head]]) {
          if (!seen[next] && present.test(next)) {
            seen[next] = true;
            queue[count++] = next;
          }
        }
      }
      islands.add(sortedDistinct(Arrays.copyOf(queue, count)));
    }
    islands.sort(Comparator.comparingInt(island -> -island.length));
    return islands;
  }

  private static int[] sortedDistinct(int[] values) {
    Arrays.sort(values);
    int count = 0;
    for (int value : values) {
      if (count == 0 || values[count - 1] != value) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }
}
