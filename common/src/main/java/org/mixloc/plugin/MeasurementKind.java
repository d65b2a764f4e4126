package org.mixloc.plugin;

import java.util.Arrays;
import java.util.List;
import org.mixloc.network.Point;

/**
 * A kind of measurement: one number that a node reads of one or two neighbours. It is found by
 * {@link java.util.ServiceLoader}, and files then name it in their {@code kind} column, with the
 * reading in {@code value}. Many threads call it at once, so it must keep no state.
 */
public interface MeasurementKind {
  /** Lower-case letters, digits, {@code _} and {@code -}. */
  String name();

  /** How many neighbours a row names: 1 or 2. */
  default int targets() {
    return 1;
  }

  /** The unknowns besides positions that a reading depends on. */
  default List<Scalar> scalars() {
    return List.of();
  }

  /**
   * The exact reading.
   *
   * @param to the vector from the node to its target, in the anchors' axes
   * @param to2 the same for a second target; a kind with one ignores it
   * @param scalars a value for each of {@link #scalars}
   */
  double predict(Point to, Point to2, double[] scalars);

  /**
   * The derivatives of {@link #predict}: three by {@code to}, three by {@code to2}, and one by each
   * scalar. The default takes central differences.
   */
  default double[] derivatives(Point to, Point to2, double[] scalars) {
    double[] at = new double[6 + scalars.length];
    to.copyTo(at, 0);
    to2.copyTo(at, 3);
    System.arraycopy(scalars, 0, at, 6, scalars.length);
    double[] slopes = new double[at.length];
    for (int index = 0; index < at.length; index++) {
      if (index / 3 == 1 && targets() == 1) {
        continue;
      }
      // About the cube root of a double's precision, where rounding and curvature err alike.
      double step =
          1e-5 * (index < 6 ? (index < 3 ? to : to2).norm() : scalars().get(index - 6).sigma());
      double here = at[index];
      for (int side = -1; side <= 1; side += 2) {
        at[index] = here + side * step;
        slopes[index] +=
            side
                * predict(Point.at(at, 0), Point.at(at, 3), Arrays.copyOfRange(at, 6, at.length))
                / (2 * step);
      }
      at[index] = here;
    }
    return slopes;
  }
}
