package org.mixloc.factor;

import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * Turns the error of a vector row into independent numbers that each have the row's sigma: σ L⁻¹
 * for its covariance L Lᵀ, with no number for a coordinate that a fix lacks. Its rows are in the
 * row's own frame.
 */
public record Whitening(Point first, Point second, Point third) {
  /** Null for a row whose coordinates are all given, and equally good. */
  public static @Nullable Whitening of(Readings rows, int row, int dimension) {
    Covariance given = rows.covariance(row);
    if (given == null && rows.kind(row).hasTarget()) {
      return null;
    }
    double[][] lower = new double[3][3];
    Point[] inverse = {Point.ZERO, Point.ZERO, Point.ZERO};
    double variance = rows.sigma(row) * rows.sigma(row);
    for (int axis = 0; axis < dimension; axis++) {
      if (Double.isNaN(rows.vector(row).get(axis))) {
        continue;
      }
      double rest = given == null ? 1 : given.get(axis, axis) / variance;
      Point unit = Point.axis(axis);
      for (int earlier = 0; given != null && earlier < axis; earlier++) {
        double shared =
            given.get(axis, earlier) / variance - (earlier == 1 ? lower[axis][0] * lower[1][0] : 0);
        lower[axis][earlier] = lower[earlier][earlier] > 0 ? shared / lower[earlier][earlier] : 0;
        rest -= lower[axis][earlier] * lower[axis][earlier];
        unit = unit.minus(inverse[earlier].times(lower[axis][earlier]));
      }
      lower[axis][axis] = Math.sqrt(rest);
      inverse[axis] = unit.times(1 / lower[axis][axis]);
    }
    return new Whitening(inverse[0], inverse[1], inverse[2]);
  }

  /** For errors in the network's axes, where the row's frame has this rotation. */
  public Whitening turned(Rotation frame) {
    return new Whitening(frame.apply(first), frame.apply(second), frame.apply(third));
  }

  public Point apply(Point error) {
    return new Point(first.dot(error), second.dot(error), third.dot(error));
  }

  /** The mix of the coordinates that makes one of the numbers. */
  public Point row(int axis) {
    return axis == 0 ? first : axis == 1 ? second : third;
  }
}
