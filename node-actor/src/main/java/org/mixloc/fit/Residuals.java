package org.mixloc.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Outcome;

/**
 * Fitted minus measured for each of a node's rows, at one set of estimates. The node's unknown
 * rotation never leaves it: each evaluation takes the best one, which is Wahba's problem.
 */
public final class Residuals {
  /** Passes with a shrinking loss that take a frame from its least-squares fit to a robust one. */
  private static final int ROBUST_PASSES = 8;

  final RowTable table;
  final Sightlines sight;
  final Weighting weighting;

  /** Each row's squared residual in units of its sigma; NaN for a row with an unseen neighbour. */
  final double[] squared;

  /** The signed residual of each row that is one number. */
  final double[] signed;

  private Rotation frame = Rotation.IDENTITY;

  public Residuals(RowTable table, Sightlines sight, Weighting weighting) {
    this.table = table;
    this.sight = sight;
    this.weighting = weighting;
    squared = new double[table.size()];
    signed = new double[table.size()];
    for (int row = 0; row < squared.length; row++) {
      double near = sight.length(table.first[row]);
      double far = sight.length(table.second[row]);
      Kind kind = table.rows.kind(row);
      if (near == 0 || far == 0) {
        squared[row] = Double.NaN;
      } else if (!kind.isVector()) {
        signed[row] =
            kind == Kind.ANGLE
                ? chord(row)
                : (kind == Kind.RATIO ? near / far : near) - table.rows.value(row);
        double scaled = signed[row] / table.sigma(row, weighting);
        squared[row] = scaled * scaled;
      }
    }
    if (table.isFramed()) {
      fitFrame();
    }
  }

  public boolean isActive(int row) {
    return !Double.isNaN(squared[row]);
  }

  public boolean isOutlier(int row) {
    return isActive(row) && Weighting.isOutlier(squared[row], table.freedom(row));
  }

  /** The row's part of the cost; 0 if it is not active. */
  public double cost(int row) {
    return isActive(row) ? table.share(row) * weighting.loss(squared[row], table.freedom(row)) : 0;
  }

  public double cost() {
    if (weighting.clipped() || table.hasRepeats()) {
      double cost = 0;
      for (int row = 0; row < squared.length; row++) {
        cost += cost(row);
      }
      return cost;
    }
    return weighting.cauchyLoss(squared, table::freedom);
  }

  /** The rows that are outliers, with measured minus fitted in each one's own unit. */
  public List<Outcome.Rejection> rejections() {
    List<Outcome.Rejection> rejected = new ArrayList<>();
    Readings rows = table.rows;
    for (int row = 0; row < squared.length; row++) {
      if (isOutlier(row)) {
        Kind kind = rows.kind(row);
        double residual = kind.isVector() ? vector(row).norm() : -signed[row];
        if (kind == Kind.ANGLE || kind == Kind.BEARING) {
          residual = 2 * StrictMath.asin(Math.max(-1, Math.min(1, residual / 2)));
        }
        rejected.add(
            new Outcome.Rejection(kind, rows.to(row), rows.to2(row), rows.line(row), residual));
      }
    }
    return List.copyOf(rejected);
  }

  /** A vector row's measurement, turned into the network's frame. */
  Point turned(int row) {
    return frame.apply(table.rows.vector(row));
  }

  Point vector(int row) {
    return fitted(row).minus(turned(row));
  }

  private Point fitted(int row) {
    int slot = table.first[row];
    return table.rows.kind(row) == Kind.POSITION ? sight.vector(slot) : sight.direction(slot);
  }

  /** 2 sin(Δ/2) for the angle's error Δ: equal to Δ to third order, and free of trigonometry. */
  private double chord(int row) {
    double cosine = sight.cosine(table.first[row], table.second[row]);
    double sine = sight.sine(table.first[row], table.second[row]);
    double alongCosine = cosine - table.turns[2 * row];
    double alongSine = sine - table.turns[2 * row + 1];
    return Math.copySign(
        Math.sqrt(alongCosine * alongCosine + alongSine * alongSine),
        sine * table.turns[2 * row] - cosine * table.turns[2 * row + 1]);
  }

  private void fitFrame() {
    boolean clean = turn(row -> 1);
    if (!clean) {
      // A wild length would rule a least-squares fit, so start again from the directions alone.
      turn(
          row ->
              square(table.sigma(row, weighting))
                  / (table.rows.vector(row).norm() * fitted(row).norm()));
      double last = Double.POSITIVE_INFINITY;
      for (int pass = 0; pass < ROBUST_PASSES; pass++) {
        double width = Math.max(1, medianSquared());
        if (width > last / 2) {
          break;
        }
        turn(row -> 1 / (1 + squared[row] / width));
        last = width;
      }
    }
    if (!clean || !weighting.clipped()) {
      turn(row -> Math.max(1e-12, weighting.weight(squared[row], table.freedom(row))));
    }
  }

  /** Fits the frame with these weights, and says whether no vector row is then an outlier. */
  private boolean turn(IntToDoubleFunction weights) {
    double[] sums = new double[9];
    for (int row = 0; row < squared.length; row++) {
      if (isActiveVector(row)) {
        double weight =
            weights.applyAsDouble(row) * table.share(row) / square(table.sigma(row, weighting));
        Rotation.addPair(
            sums, 0, Double.isFinite(weight) ? weight : 0, table.rows.vector(row), fitted(row));
      }
    }
    frame = Rotation.bestFor(sums, table.dimension);
    boolean clean = true;
    for (int row = 0; row < squared.length; row++) {
      if (isActiveVector(row)) {
        Point residual = vector(row);
        squared[row] = residual.dot(residual) / square(table.sigma(row, weighting));
        clean &= !isOutlier(row);
      }
    }
    return clean;
  }

  private double medianSquared() {
    double[] values = new double[squared.length];
    int count = 0;
    for (int row = 0; row < squared.length; row++) {
      if (isActiveVector(row)) {
        values[count++] = squared[row];
      }
    }
    Arrays.sort(values, 0, count);
    return values[(count - 1) / 2];
  }

  private boolean isActiveVector(int row) {
    return table.rows.kind(row).isVector() && isActive(row);
  }

  private static double square(double value) {
    return value * value;
  }
}
