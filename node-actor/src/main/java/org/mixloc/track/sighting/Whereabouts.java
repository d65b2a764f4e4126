package org.mixloc.track.sighting;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Spot;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackSetup;

/**
 * Where another party to a row was at the row's time.
 *
 * @param spread the error that is expected to be left of that once its belief has been revised
 * @param variance the same of a coordinate
 * @param doubt the variance of each coordinate if it has just turned hard
 * @param belief what this was taken from, if that may be revised
 */
public record Whereabouts(
    Point place, Covariance spread, double variance, double doubt, @Nullable Belief belief) {

  static Whereabouts of(Spot spot) {
    return new Whereabouts(spot.place(), even(spot.variance()), spot.variance(), 0, null);
  }

  /** A belief that is older than the window will not be revised in time, so its doubt stays. */
  static Whereabouts of(Belief belief, TimedRow row, double stepSeconds) {
    double ahead = (double) Math.max(1, row.step() - belief.step());
    double doubt = belief.doubt() * ahead * ahead * ahead;
    double lasting = ahead < TrackSetup.WINDOW ? 0 : doubt;

    Covariance spread = belief.covariance();
    return new Whereabouts(
        belief.at(row.step(), row.early() / stepSeconds),
        lasting == 0 ? spread : spread.plus(even(lasting)),
        spread.trace() / belief.place().length + lasting,
        doubt,
        belief.isAnchor() ? null : belief);
  }

  public boolean isExact() {
    return variance == 0;
  }

  /** For a node that cannot hear from this party itself. */
  public Spot frozen() {
    return new Spot(place, variance + doubt);
  }

  private static Covariance even(double variance) {
    return new Covariance(variance, 0, 0, variance, 0, variance);
  }
}
