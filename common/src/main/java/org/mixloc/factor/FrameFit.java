package org.mixloc.factor;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Held;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;

/** The rotation of one of a node's frames that fits its vectors best, which is Wahba's problem. */
final class FrameFit {
  /** Passes with a shrinking loss that take a frame from its least-squares fit to a robust one. */
  private static final int ROBUST_PASSES = 8;

  /** Wahba's solution takes every axis as equally good. Newton steps go on from it where not. */
  private static final int NEWTON_STEPS = 6;

  private final Residuals at;
  private final Factors table;
  private final int frame;

  /** The frame's rows, but for those that are poses between two bodies. */
  final int[] rows;

  /** Whether it is that of a body, whose rotation is a variable and so is not fitted here. */
  final boolean isBody;

  private final int turns;

  /** For each of those rows that is active: what it would read, and its {@link #error}. */
  private final Point[] fitted;

  final Point[] errors;
  Rotation rotation = Rotation.IDENTITY;

  /** Fits it, and sets the squared residuals of its rows. */
  FrameFit(Residuals at, int frame) {
    this.at = at;
    this.frame = frame;
    table = at.table;
    rows =
        at.misfits.length == 0
            ? table.frames.rows(frame)
            : Arrays.stream(table.frames.rows(frame))
                .filter(row -> at.misfits[row] == null)
                .toArray();
    isBody = at.body != null && frame == table.frames.body();
    rotation = at.body != null && isBody ? Rotation.of(at.body) : rotation;
    turns = isBody ? 0 : table.frames.turns(frame);
    fitted = new Point[rows.length];
    errors = new Point[rows.length];
    for (int index = 0; index < rows.length; index++) {
      fitted[index] = at.isActive(rows[index]) ? at.fitted(rows[index]) : Point.ZERO;
    }
    boolean clean = turn(row -> 1);
    if (turns == 0) {
      return;
    }
    if (!clean) {
      // A wild length would rule a least-squares fit, so start again from the directions alone.
      turn(row -> square(at.sigma(row)) / (table.rows.vector(row).norm() * at.fitted(row).norm()));
      double last = Double.POSITIVE_INFINITY;
      for (int pass = 0; pass < ROBUST_PASSES; pass++) {
        double width = Math.max(1, medianSquared());
        if (width > last / 2) {
          break;
        }
        turn(row -> 1 / (1 + at.squared[row] / width));
        last = width;
      }
    }
    if (!clean || !at.weighting.loss().isFinal() || at.weighting.isUneven()) {
      turn(row -> Math.max(1e-12, at.weigh(row)));
    }
  }

  /** Fitted minus measured, in the network's axes. It is zero where a fix gives no coordinate. */
  Point error(int row) {
    return error(row, at.fitted(row));
  }

  private Point error(int row, Point fit) {
    if (table.rows.kind(row).hasTarget()) {
      return fit.minus(rotation.apply(table.rows.vector(row)));
    }
    return fit.minus(new Held(table.rows.vector(row), Earth.FLAT).snap(fit));
  }

  /** The row's whitening for errors in the network's axes; null if it needs none. */
  @Nullable Whitening whitening(int row) {
    Whitening own = table.whitening(row);
    return own == null ? null : own.turned(rotation);
  }

  /** Fits the frame with these weights, and says whether none of its rows is then an outlier. */
  private boolean turn(IntToDoubleFunction weights) {
    if (turns > 0) {
      double[] sums = new double[9];
      boolean even = true;
      for (int index = 0; index < rows.length; index++) {
        int row = rows[index];
        if (at.isActive(row)) {
          Rotation.addPair(sums, 0, weight(weights, row), table.rows.vector(row), fitted[index]);
          even &= table.whitening(row) == null;
        }
      }
      rotation = table.frames.bestFor(frame, sums);
      for (int step = 0; !even && step < NEWTON_STEPS; step++) {
        step(weights);
      }
    }
    boolean clean = true;
    for (int index = 0; index < rows.length; index++) {
      int row = rows[index];
      if (at.isActive(row)) {
        Whitening whitening = whitening(row);
        errors[index] = error(row, fitted[index]);
        Point residual = whitening == null ? errors[index] : whitening.apply(errors[index]);
        at.squared[row] = residual.dot(residual) / square(at.sigma(row));
        clean &= !at.isOutlier(row);
      }
    }
    return clean;
  }

  private void step(IntToDoubleFunction weights) {
    double[] normal = new double[Symmetric3.SIZE];
    Point pull = Point.ZERO;
    for (int row : rows) {
      Whitening whitening = whitening(row);
      for (int axis = 0; at.isActive(row) && axis < table.dimension; axis++) {
        Point mix = whitening == null ? Point.axis(axis) : whitening.row(axis);
        Point slope = at.fitted(row).cross(mix);
        slope = turns == 3 ? slope : new Point(0, 0, slope.z());
        Symmetric3.addOuter(normal, 0, weight(weights, row), slope.x(), slope.y(), slope.z());
        pull = pull.plus(slope.times(weight(weights, row) * mix.dot(error(row))));
      }
    }
    double[] inverse = Symmetric3.inverse(normal, 1e-9 * Symmetric3.trace(normal, 3), 3);
    rotation = Rotation.about(Symmetric3.times(inverse, pull)).after(rotation);
  }

  private double weight(IntToDoubleFunction weights, int row) {
    double weight = weights.applyAsDouble(row) * table.share(row) / square(at.sigma(row));
    return Double.isFinite(weight) ? weight : 0;
  }

  private double medianSquared() {
    double[] values =
        Arrays.stream(rows).filter(at::isActive).mapToDouble(at::squared).sorted().toArray();
    return values[(values.length - 1) / 2];
  }

  private static double square(double value) {
    return value * value;
  }
}
