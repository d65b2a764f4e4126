package org.mixloc.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.Slopes;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** The rows that a node measured in one step, and their linearisation by each kind's model. */
final class StepRows {
  /** Passes that take a frame from its plain fit to one that ignores gross errors. */
  private static final int ROBUST_PASSES = 4;

  /** A frame's plain fit stands unless a vector is further off than this, squared and in sigmas. */
  private static final double STRAY = 50;

  private final TrackSetup setup;
  private final RowEnds ends;
  private final Slopes slopes = new Slopes();

  /** They name their targets by end. */
  Readings rows = Readings.NONE;

  int[] ownEnds = {};
  double[] sigmas = Contact.NOTHING;

  /** The set-ups whose rotation is unknown. A frame is fitted anew in each step. */
  private final List<Setup> frames = new ArrayList<>(0);

  private int[] frameOfRow = {};
  private Readings.Builder added = new Readings.Builder();
  private boolean entangled;
  int mostEquations;

  StepRows(TrackSetup setup, RowEnds ends) {
    this.setup = setup;
    this.ends = ends;
  }

  void add(Readings more, int ownEnd, IntUnaryOperator endOfNode) {
    int before = ownEnds.length;
    ownEnds = Arrays.copyOf(ownEnds, before + more.size());
    frameOfRow = Arrays.copyOf(frameOfRow, ownEnds.length);
    for (int row = 0; row < more.size(); row++) {
      TimedRows.copy(more, row, endOfNode, Point.ZERO, added);
      Kind kind = more.kind(row);
      boolean framed = kind.isVector() && kind.hasTarget() && more.setup(row).axes() != Axes.WORLD;
      ownEnds[before + row] = ownEnd;
      frameOfRow[before + row] = framed ? frameOf(more.setup(row)) : StepEquations.NO_FRAME;
      entangled |= framed || kind.hasSecondTarget();
      mostEquations += kind.isVector() ? setup.dimension() : 1;
    }
  }

  int frameCount() {
    return frames.size();
  }

  /** Whether any row ties two neighbours to each other, directly or through a frame. */
  boolean isEntangled() {
    return entangled;
  }

  /** Writes the equations of the rows whose ends all have a point. */
  void linearise(StepEquations into, NoiseLevels noise, RangeCorrection bias) {
    if (rows.size() < ownEnds.length) {
      rows = added.build();
      sigmas = new double[rows.size()];
    }
    for (int row = 0; row < sigmas.length; row++) {
      sigmas[row] = noise.sigma(rows, row);
    }
    List<Rotation> rotations =
        frames.isEmpty()
            ? List.of()
            : IntStream.range(0, frames.size()).mapToObj(this::fitFrame).toList();
    into.count = 0;
    for (int row = 0; row < rows.size(); row++) {
      if (Models.of(rows, row) instanceof ScalarModel model) {
        addScalar(row, model, bias, into);
      } else {
        int frame = frameOfRow[row];
        addVector(row, frame < 0 ? Rotation.IDENTITY : rotations.get(frame), into);
      }
    }
  }

  private int frameOf(Setup used) {
    Setup frame = used.withHeights(0, 0);
    if (!frames.contains(frame)) {
      frames.add(frame);
    }
    return frames.indexOf(frame);
  }

  /** The line of sight to an end, or for a fix from the origin; null if there is none. */
  private @Nullable Point leg(int row, int end) {
    Point own = ends.points[ownEnds[row]];
    if (own == null || end == Readings.NO_TARGET) {
      return own;
    }
    Point far = ends.points[end];
    Point leg = far == null ? Point.ZERO : far.minus(own);
    leg = far == null || rows.isPlain() ? leg : leg.plus(new Point(0, 0, rows.setup(row).lift()));
    return leg.dot(leg) > 0 ? leg : null;
  }

  private void addScalar(int row, ScalarModel model, RangeCorrection bias, StepEquations into) {
    boolean pair = rows.kind(row).hasSecondTarget();
    Point first = leg(row, rows.to(row));
    Point second = pair ? leg(row, rows.to2(row)) : first;
    if (first == null || second == null) {
      return;
    }
    Legs legs = Legs.of(first, second, rows.value(row));
    double residual = model.residual(legs);
    double weight = 1 / sigmas[row];
    model.differentiate(legs, residual, weight, slopes);
    if (model.isRange()) {
      double radios =
          ends.contacts[ownEnds[row]].belief.radioOffset()
              + ends.contacts[rows.to(row)].belief.radioOffset();
      residual += bias.of(rows.value(row)) + radios / 2;
    }
    int equation = into.begin(row, weight * residual);
    into.addSide(
        0, ownEnds[row], (pair ? slopes.first().plus(slopes.second()) : slopes.first()).times(-1));
    into.addSide(1, rows.to(row), slopes.first());
    if (pair) {
      into.addSide(2, rows.to2(row), slopes.second());
    }
    if (model.isRange() && setup.seeksBias()) {
      into.constants[setup.lanes() * equation + Lane.OFFSET] = -weight;
      into.constants[setup.lanes() * equation + Lane.SCALE] = -weight * rows.value(row);
    }
  }

  private void addVector(int row, Rotation frame, StepEquations into) {
    Point leg = leg(row, rows.to(row));
    if (leg == null) {
      return;
    }
    VectorModel model = (VectorModel) Models.of(rows, row);
    Point direction = leg.unit();
    double length = leg.norm();
    Point fitted = model.fitted(direction, length);
    Point given = rows.vector(row);
    Point residual =
        fitted.minus(
            frame.apply(new Point(orZero(given.x()), orZero(given.y()), orZero(given.z()))));
    for (Point own : whitening(row)) {
      Point along = frame.apply(own);
      Point slope = Point.ZERO;
      for (int axis = 0; axis < setup.dimension(); axis++) {
        slope = slope.plus(model.slope(direction, length, axis, along.get(axis)));
      }
      int equation = into.begin(row, along.dot(residual));
      if (rows.kind(row).hasTarget()) {
        into.addSide(0, ownEnds[row], slope.times(-1));
        into.addSide(1, rows.to(row), slope);
      } else {
        into.addSide(0, ownEnds[row], slope);
      }
      if (frameOfRow[row] >= 0) {
        Point turn = fitted.cross(along);
        into.frames[equation] = frameOfRow[row];
        (turnsFreely(frameOfRow[row]) ? turn : new Point(0, 0, turn.z()))
            .copyTo(into.turns, 3 * equation);
      }
    }
  }

  /** Vectors along which a row's errors are independent and of variance one, by Gram–Schmidt. */
  private List<Point> whitening(int row) {
    Covariance stated = rows.covariance(row);
    List<Point> basis = new ArrayList<>(3);
    for (int axis = 0; axis < setup.dimension(); axis++) {
      if (Double.isNaN(rows.vector(row).get(axis))) {
        continue;
      }
      Point next = new Point(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
      for (int earlier = 0; stated != null && earlier < basis.size(); earlier++) {
        Point other = basis.get(earlier);
        next =
            next.minus(other.times(product(stated, next, other) / product(stated, other, other)));
      }
      double scale = stated == null ? 1 : rows.sigma(row) / Math.sqrt(product(stated, next, next));
      basis.add(next.times(scale / sigmas[row]));
    }
    return basis;
  }

  private boolean turnsFreely(int frame) {
    return setup.dimension() == 3 && frames.get(frame).axes() == Axes.OWN;
  }

  /** Wahba's problem, by directions alone so that a wild length cannot rule it. */
  private Rotation fitFrame(int frame) {
    Rotation best = Rotation.IDENTITY;
    for (int pass = 0; pass < ROBUST_PASSES; pass++) {
      double[] sums = new double[9];
      boolean strays = pass == 0;
      for (int row = 0; row < rows.size(); row++) {
        Point leg = frameOfRow[row] == frame ? leg(row, rows.to(row)) : null;
        if (leg != null) {
          Point fitted = ((VectorModel) Models.of(rows, row)).predict(leg);
          Point given = rows.vector(row).unit().times(fitted.norm());
          Point miss = pass == 0 ? Point.ZERO : fitted.minus(best.apply(given));
          double variance = sigmas[row] * sigmas[row];
          strays |= miss.dot(miss) > STRAY * variance;
          Rotation.addPair(sums, 0, 1 / (STRAY * variance + miss.dot(miss)), given, fitted);
        }
      }
      if (!strays) {
        break;
      }
      best = Rotation.bestFor(sums, turnsFreely(frame) ? 3 : 2);
    }
    return best;
  }

  private static double product(Covariance covariance, Point left, Point right) {
    double sum = 0;
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        sum += left.get(row) * covariance.get(row, column) * right.get(column);
      }
    }
    return sum;
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
