package org.mixloc.diagnosis;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Frames;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Quantity;
import org.mixloc.measurement.Scalars;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** How far each row of a node is from what some positions would give. */
public final class RowErrors {
  /** Only the fit of a node's frame needs a noise, to tell wild vectors where none is stated. */
  private static final double ASSUMED_NOISE = 0.01;

  private final Residuals residuals;
  private final Factors factors;
  private final Sightlines sight;

  /** A place is null for a node that has none. */
  public RowErrors(
      Network network,
      int node,
      IntFunction<@Nullable Point> places,
      IntFunction<Scalars> scalars) {
    factors = Factors.of(network, node);
    sight = Sightlines.of(network, node, places, scalars);
    residuals =
        new Residuals(factors, sight, Weighting.relative(ASSUMED_NOISE, sight.meanLength()));
  }

  /**
   * Measured minus fitted; for a vector, the size of that. NaN if one of its nodes has no place.
   */
  public double error(int row) {
    return residuals.isActive(row) ? residuals.error(row) : Double.NaN;
  }

  /** The same, where a direction in the plane has its sign, from x toward y. */
  public double signed(int row) {
    MeasurementModel model = factors.model(row);
    Frames frames = factors.frames();
    for (int frame = 0; frame < frames.count(); frame++) {
      if (model.quantity() == Quantity.ANGLE
          && model.freedom(factors.dimension()) == 1
          && Arrays.binarySearch(frames.rows(frame), row) >= 0) {
        Point measured = residuals.rotation(frame).apply(factors.rows().vector(row));
        return Math.copySign(
            error(row), sight.direction(factors.firstSlot(row)).cross(measured).z());
      }
    }
    return error(row);
  }

  /** What noise of this many stated sigmas leaves of the error, as a share of the link's length. */
  double relative(int row, double sigmas) {
    Readings rows = factors.rows();
    double allowed = rows.sigma(row) > 0 ? sigmas * rows.sigma(row) : 0;
    double link = factors.isFix(row) ? sight.meanLength() : sight.length(factors.firstSlot(row));
    return Math.max(0, Math.abs(error(row)) - allowed)
        / factors.model(row).unit(link, rows.value(row));
  }
}
