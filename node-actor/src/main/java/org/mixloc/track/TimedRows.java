package org.mixloc.track;

import java.util.function.IntUnaryOperator;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** The rows that one node measured at one time, in steps. */
public record TimedRows(double time, Readings rows) {
  public int step() {
    return TrackSetup.stepOf(time);
  }

  /** Adds a row to others, with its neighbours renumbered and any place taken from an origin. */
  public static void copy(
      Readings rows, int row, IntUnaryOperator number, Point origin, Readings.Builder into) {
    Kind kind = rows.kind(row);
    int to = kind.hasTarget() ? number.applyAsInt(rows.to(row)) : Readings.NO_TARGET;
    if (kind.isVector()) {
      Point vector = kind.hasTarget() ? rows.vector(row) : rows.vector(row).minus(origin);
      into.addVector(kind, to, vector, rows.sigma(row), rows.line(row));
    } else {
      int to2 = kind.hasSecondTarget() ? number.applyAsInt(rows.to2(row)) : Readings.NO_TARGET;
      into.addValue(kind, to, to2, rows.value(row), rows.sigma(row), rows.line(row));
    }
    into.describeLast(rows.setup(row), rows.covariance(row));
  }
}
