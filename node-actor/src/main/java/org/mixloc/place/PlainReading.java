package org.mixloc.place;

import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.Point;

/**
 * One number that a node measured, as a locus just as it is.
 *
 * @param first its first target's slot, or {@link #X_AXIS}
 * @param firstLift how much more the line of sight to that target rises than the line between the
 *     nodes
 */
record PlainReading(
    MeasurementModel kind,
    int first,
    int second,
    double value,
    double sigma,
    double firstLift,
    double secondLift) {
  /** Stands for a first target that lies along x from the observer. */
  static final int X_AXIS = -1;

  /**
   * As a locus to the node in this role, among links of this length, with this least and this added
   * relative error.
   */
  Locus locusFor(
      ReadingLocus.Role role,
      Point a,
      Point b,
      double linkLength,
      double slack,
      double conditionalSigma) {
    double unit = kind.unit(linkLength, value);
    return new Locus(
        Locus.Shape.READING,
        a,
        b,
        Point.ZERO,
        value,
        WeighedView.hypot(Math.max(slack, sigma / unit), conditionalSigma, 0),
        new ReadingLocus(Models.number(kind), role, unit, firstLift, secondLift));
  }

  boolean isAngle() {
    return kind.quantity() == Quantity.ANGLE;
  }
}
