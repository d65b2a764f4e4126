package org.mixloc.geometry;

import java.util.Arrays;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;

/**
 * The coordinates of a node that are given exactly.
 *
 * @param at their values, and NaN for the others
 * @param earth curved only if z is an altitude
 */
public record Held(Point at, Earth earth) {
  public static final Held NONE =
      new Held(new Point(Double.NaN, Double.NaN, Double.NaN), Earth.FLAT);

  private static final int[][] ENTRIES = {{0, 1, 2}, {1, 3, 4}, {2, 4, 5}};

  public boolean holds(int axis) {
    return !Double.isNaN(at.get(axis));
  }

  public int count() {
    return (holds(0) ? 1 : 0) + (holds(1) ? 1 : 0) + (holds(2) ? 1 : 0);
  }

  /** A place, with the held coordinates in place of its own. */
  public Point snap(Point place) {
    if (count() == 0) {
      return place;
    }
    Point level = new Point(holds(0) ? at.x() : place.x(), holds(1) ? at.y() : place.y());
    return new Point(level.x(), level.y(), holds(2) ? earth.zAt(level, at.z()) : place.z());
  }

  /** A move, less its part along the held axes. */
  public Point free(Point move) {
    return count() == 0
        ? move
        : new Point(holds(0) ? 0 : move.x(), holds(1) ? 0 : move.y(), holds(2) ? 0 : move.z());
  }

  /** As {@link Symmetric3#inverse}, of the other axes; the held rows and columns are zero. */
  public double[] inverse(double[] matrix, double shift, int dimension) {
    if (count() == 0) {
      return Symmetric3.inverse(matrix, shift, dimension);
    }
    double[] inverse = Symmetric3.inverse(withHeldDiagonal(matrix, 1), shift, dimension);
    return withHeldDiagonal(inverse, 0);
  }

  private double[] withHeldDiagonal(double[] matrix, double value) {
    double[] changed = Arrays.copyOf(matrix, Symmetric3.SIZE);
    for (int axis = 0; axis < 3; axis++) {
      for (int other = 0; other < 3 && holds(axis); other++) {
        changed[ENTRIES[axis][other]] = other == axis ? value : 0;
      }
    }
    return changed;
  }
}
