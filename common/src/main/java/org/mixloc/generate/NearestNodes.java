package org.mixloc.generate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.mixloc.network.Point;

/** Finds each node's nearest others through a grid of cells, in time linear in their number. */
final class NearestNodes {
  private final Point[] positions;
  private final double cell;
  private final double[] least = new double[3];
  private final int[] cells = new int[3];

  /** The first node of each cell, and each node's next in its cell; -1 ends a chain. */
  private final int[] first;

  private final int[] next;

  NearestNodes(Point[] positions, double cell) {
    this.positions = positions;
    this.cell = cell;
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      DoubleSummaryStatistics range =
          Arrays.stream(positions).mapToDouble(it -> it.get(along)).summaryStatistics();
      least[axis] = range.getMin();
      cells[axis] = (int) ((range.getMax() - range.getMin()) / cell) + 1;
    }
    first = new int[cells[0] * cells[1] * cells[2]];
    next = new int[positions.length];
    Arrays.fill(first, -1);
    for (int node = 0; node < positions.length; node++) {
      Point place = positions[node];
      int home =
          (index(place, 0, 0) * cells[1] + index(place, 1, 0)) * cells[2] + index(place, 2, 0);
      next[node] = first[home];
      first[home] = node;
    }
  }

  /** The nearest nodes, nearest first. There must be that many others. */
  int[] of(int node, int count) {
    Point place = positions[node];
    int[] found = new int[count];
    double[] distances = new double[count];
    for (double reach = 2 * cell; ; reach *= 1.5) {
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
      for (int x = index(place, 0, -reach); x <= index(place, 0, reach); x++) {
        for (int y = index(place, 1, -reach); y <= index(place, 1, reach); y++) {
          int row = (x * cells[1] + y) * cells[2];
          for (int z = index(place, 2, -reach), end = index(place, 2, reach); z <= end; z++) {
            for (int other = first[row + z]; other >= 0; other = next[other]) {
              double distance = place.distance(positions[other]);
              if (other != node && distance <= reach) {
                insert(other, distance, found, distances);
              }
            }
          }
        }
      }
      if (distances[count - 1] <= reach) {
        return found;
      }
    }
  }

  private static void insert(int node, double distance, int[] found, double[] distances) {
    for (int slot = found.length - 1; slot >= 0 && distance < distances[slot]; slot--) {
      if (slot + 1 < found.length) {
        found[slot + 1] = found[slot];
        distances[slot + 1] = distances[slot];
      }
      found[slot] = node;
      distances[slot] = distance;
    }
  }

  private int index(Point place, int axis, double offset) {
    return Math.max(
        0, Math.min(cells[axis] - 1, (int) ((place.get(axis) + offset - least[axis]) / cell)));
  }
}
