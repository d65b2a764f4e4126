package org.mixloc.track.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Attitude;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.sighting.Sighting;

/**
 * A node's odometry of one step, composed into one reading.
 *
 * @param row its way since the last step's odometry, in the axes that it has now
 * @param turn from those axes to the ones that it had then
 * @param turnVariance of each angle of that
 */
record Odometry(Sighting row, Quaternion turn, double turnVariance) {
  /** A heading with no sigma errs by this share of each turn, and by this much in a second. */
  private static final double TURN_SHARE = 0.05;

  private static final double DRIFT = 0.02;

  /** Of those of these rows that are odometry, in their order; null if none is. */
  static @Nullable Odometry of(List<Sighting> rows, Circumstances node) {
    Point way = Point.ZERO;
    Quaternion turn = Quaternion.IDENTITY;
    double variance = 0;
    double turnVariance = 0;
    double guessed = 0;
    Sighting last = null;
    for (Sighting row : rows) {
      Attitude attitude = row.isMotion() ? row.reading().attitude(0) : null;
      if (attitude != null) {
        way = way.plus(turn.apply(row.reading().vector(0)));
        turn = turn.after(attitude.rotation());
        variance += row.reading().sigma(0) * row.reading().sigma(0);
        double sigma =
            attitude.sigma() > 0
                ? attitude.sigma()
                : TURN_SHARE * attitude.rotation().turn().norm();
        turnVariance += sigma * sigma;
        guessed = attitude.sigma() > 0 ? guessed : DRIFT * DRIFT * node.setup.seconds();
        last = row;
      }
    }
    if (last == null) {
      return null;
    }
    turn = node.setup.axes() == 3 ? turn.unit() : Quaternion.ofYaw(turn.yaw());
    Readings.Builder whole = new Readings.Builder();
    Readings source = last.reading();
    whole.addVector(
        source.kind(0),
        Readings.NO_TARGET,
        turn.inverse().apply(way),
        Math.sqrt(variance),
        source.line(0));
    TimedRow composed = last.row().reading(whole.build(), last.row().parties(), 0);
    return new Odometry(
        new Sighting(composed, node.id, node.setup.dimension()), turn, turnVariance + guessed);
  }
}
