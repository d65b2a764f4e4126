package org.mixloc.gama;

import java.util.List;
import java.util.function.IntPredicate;
import org.mixloc.network.Covariance;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;

/**
 * One observation, in metres and in radians from x toward y or above the horizon.
 *
 * @param ids the standpoint, then any targets
 * @param value one number as x, or a vector, with NaN for coordinates that were not observed
 * @param variance of that; for one number it is xx, and NaN if the file gives none
 */
record Observation(
    Observed kind, int line, List<String> ids, Point value, Covariance variance, Setup setup) {
  /** Whether it depends on this axis of its points. */
  boolean bearsOn(int axis) {
    return switch (kind) {
      case HORIZONTAL, AZIMUTH, TURN -> axis < 2;
      case RISE -> axis == 2;
      case FIX, POSITION -> !Double.isNaN(value.get(axis));
      default -> true;
    };
  }

  /** The same vector or coordinates, on these axes alone. */
  Observation on(IntPredicate axes) {
    Point kept = SurveyPoint.each(axis -> axes.test(axis) ? value.get(axis) : Double.NaN);
    return new Observation(kind, line, ids, kept, variance, setup);
  }

  void addTo(NetworkBuilder network, int dimension) {
    String from = ids.get(0);
    String to = ids.get(Math.min(1, ids.size() - 1));
    double sigma = Math.sqrt(variance.xx());
    network.line(line).setup(dimension == 3 ? setup : setup.withHeights(0, 0));
    switch (kind) {
      case HORIZONTAL -> network.horizontal(from, to, value.x(), sigma);
      case DISTANCE -> network.distance(from, to, value.x(), sigma);
      case AZIMUTH -> network.azimuth(from, to, value.x(), sigma);
      case ELEVATION -> network.elevation(from, to, value.x(), sigma);
      case TURN -> network.turn(from, to, ids.get(2), value.x(), sigma);
      case RISE -> network.rise(from, to, value.x(), sigma);
      case FIX -> network.fix(from, value, variance);
      default -> addVector(network, from, to, dimension);
    }
  }

  /** Part of a vector in space is a rise, or else a distance and an azimuth in the plane. */
  private void addVector(NetworkBuilder network, String from, String to, int dimension) {
    if (dimension == 2 || value.isFinite()) {
      network.position(from, to, SurveyPoint.filled(value, Point.ZERO), variance);
    } else if (bearsOn(2)) {
      network.rise(from, to, value.z(), Math.sqrt(variance.zz()));
    } else {
      double length = Math.hypot(value.x(), value.y());
      double x = value.x() / length;
      double y = value.y() / length;
      double along = x * x * variance.xx() + 2 * x * y * variance.xy() + y * y * variance.yy();
      double across = variance.xx() + variance.yy() - along;
      network.horizontal(from, to, length, Math.sqrt(along)).line(line);
      network.azimuth(from, to, StrictMath.atan2(y, x), Math.sqrt(across) / length);
    }
  }
}
