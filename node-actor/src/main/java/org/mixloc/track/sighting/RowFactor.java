package org.mixloc.track.sighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mixloc.factor.Equation;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Loss;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Tails;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.Scalars;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Axes;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;
import org.mixloc.plugin.End;

/**
 * One row as a factor. It takes the derivatives from {@link Residuals}, as a solve does, but is
 * told the rotation of its frame where a solve fits one.
 */
public final class RowFactor {
  private static final int[][] TARGETS = {{}, {0}, {0, 1}};
  private static final End[] ENDS = End.values();
  private static final double[] NO_SCALARS = {};

  /** Each row keeps its own sigma, or has one of 1, and is never doubted. */
  private static final Weighting PLAIN =
      new Weighting(
          DoubleStream.generate(() -> 1).limit(Weighting.GROUPS).toArray(),
          Loss.SQUARES,
          Tails.NONE,
          RangeCorrection.NONE);

  private final Factors factors;
  private final Scalars scalars;
  private final int parties;
  private final int angles;
  private final double lift;

  RowFactor(Readings row, int parties, int dimension) {
    this.parties = parties;
    angles = anglesOf(row, dimension);
    lift = row.setup(0).lift();
    scalars = Scalars.NONE.with(Models.neededScalars(Models.of(row, 0)));
    factors =
        new Factors(
            angles > 0 || row.sigma(0) == 0 ? inWorld(row) : row, TARGETS[parties - 1], dimension);
  }

  /** The unknown angles of a row's frame: none, the one about z, or all three. */
  static int anglesOf(Readings row, int dimension) {
    Axes axes = row.setup(0).axes();
    return !row.kind(0).isVector() || row.kind(0).isFix() || axes == Axes.WORLD
        ? 0
        : axes == Axes.LEVEL || dimension == 2 ? 1 : 3;
  }

  /** The scalars that each party has for this kind. */
  public Scalars scalars() {
    return scalars;
  }

  /** The independent numbers in the row. */
  public int freedom() {
    return factors.freedom(0);
  }

  /**
   * The row's equations; none if two of its parties are in one place.
   *
   * @param frame from the axes of a vector to the anchors'
   * @param values of the parties' scalars, party by party; empty if all are at their means
   */
  public List<LinearRow> linearise(Point[] places, Quaternion frame, double[] values, Earth earth) {
    int count = scalars.values().length;
    Sightlines sight =
        new Sightlines(
            parties - 1,
            values.length == 0
                ? scalars
                : new Scalars(scalars.variables(), Arrays.copyOf(values, count)));
    Quaternion turn = angles == 1 ? fromLevel(places[0], earth).after(frame) : frame;
    Point lever = angles == 0 ? Point.ZERO : places[1].minus(places[0]).plus(new Point(0, 0, lift));
    for (int party = 1; party < parties; party++) {
      Point leg = angles == 0 ? places[party].minus(places[0]) : turn.inverse().apply(lever);
      sight.set(party - 1, leg.x(), leg.y(), leg.z());
      if (values.length > 0) {
        sight.setScalars(party - 1, values, party * count);
      }
    }
    sight.standingAt(places[0], Reference.FULL, angles == 0 ? earth : Earth.FLAT);
    List<LinearRow> equations = new ArrayList<>(1);
    new Residuals(factors, sight, PLAIN)
        .forEachEquation(equation -> equations.add(copy(equation, turn, lever)));
    return equations;
  }

  private LinearRow copy(Equation equation, Quaternion turn, Point lever) {
    int count = scalars.values().length;
    Point[] byParty = new Point[parties];
    double[] byScalar = count == 0 ? NO_SCALARS : new double[parties * count];
    for (int party = 0; party < parties; party++) {
      Point slope = equation.byPoint(ENDS[party]);
      byParty[party] = angles == 0 ? slope : turn.apply(slope);
      for (int index = 0; index < count; index++) {
        byScalar[party * count + index] = equation.byScalar(ENDS[party], index);
      }
    }
    Point byTurn = angles == 0 ? Point.ZERO : byParty[1].cross(lever);
    return new LinearRow(equation.residual(), equation.weight(), byParty, byTurn, byScalar);
  }

  /** From the axes of the level ground at a place to the anchors'. */
  private static Quaternion fromLevel(Point place, Earth earth) {
    return earth.isFlat()
        ? Quaternion.IDENTITY
        : Rotation.uprighting(earth.up(place)).inverse().quaternion();
  }

  /** A vector as if its frame were known. An exact fix becomes one with no sigma. */
  private static Readings inWorld(Readings row) {
    double sigma = row.sigma(0) == 0 ? Double.NaN : row.sigma(0);
    return Components.restated(
        row, row.vector(0), sigma, Setup.PLAIN.withAxes(Axes.WORLD), row.covariance(0));
  }
}
