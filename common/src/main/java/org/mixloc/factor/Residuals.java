package org.mixloc.factor;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.Sightlines;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Point;

/**
 * Fitted minus measured for each of a node's rows, at one set of estimates. The node's unknown
 * rotation never leaves it: each evaluation takes the best one, which is Wahba's problem.
 */
public final class Residuals {
  /** Passes with a shrinking loss that take a frame from its least-squares fit to a robust one. */
  private static final int ROBUST_PASSES = 8;

  final Factors table;
  final Sightlines sight;
  final Weighting weighting;

  /** Each row's squared residual in units of its sigma; NaN for a row with an unseen neighbour. */
  final double[] squared;

  /** The signed residual of each row that is one number. */
  final double[] signed;

  private Rotation frame = Rotation.IDENTITY;

  public Residuals(Factors table, Sightlines sight, Weighting weighting) {
    this.table = table;
    this.sight = sight;
    this.weighting = weighting;
    squared = new double[table.size()];
    signed = new double[table.size()];
    Legs legs = new Legs(sight);
    for (int row = 0; row < squared.length; row++) {
      if (sight.length(table.first[row]) == 0 || sight.length(table.second[row]) == 0) {
        squared[row] = Double.NaN;
      } else if (table.model(row) instanceof ScalarModel model) {
        signed[row] = model.residual(table.aim(legs, row));
        if (model.isRange()) {
          signed[row] +=
              weighting.bias().of(table.rows.value(row)) + sight.bias(table.first[row], model);
        }
        double scaled = signed[row] / sigma(row);
        squared[row] = scaled * scaled;
      }
    }
    if (table.isFramed()) {
      fitFrame();
    }
  }

  public Factors factors() {
    return table;
  }

  public Weighting weighting() {
    return weighting;
  }

  /** The row's squared residual, in units of its sigma. */
  public double squared(int row) {
    return squared[row];
  }

  /** Measured minus fitted, in the row's own unit; for a vector, the size of that. */
  public double error(int row) {
    MeasurementModel model = table.model(row);
    return model.quantity().error(model instanceof VectorModel ? vector(row).norm() : -signed[row]);
  }

  /** Whether all that the row names have estimates. */
  public boolean isActive(int row) {
    return !Double.isNaN(squared[row]);
  }

  public boolean isOutlier(int row) {
    return isActive(row) && weighting.isOutlier(squared[row], table.freedom(row));
  }

  /** The standard deviation that the row is weighed by. */
  public double sigma(int row) {
    return table.sigma(row, weighting) * sight.widening(table.first[row], table.second[row]);
  }

  /** 1 for a range that is too long, −1 for one that is too short, and 0 for any other row. */
  public int side(int row) {
    return !table.model(row).isRange() ? 0 : signed[row] < 0 ? 1 : -1;
  }

  /** The share of its weight that the loss leaves an active row. */
  public double weight(int row) {
    return weighting.isUneven()
        ? weighting.weight(squared[row], table.freedom(row), table.group(row), side(row))
        : weighting.weight(squared[row], table.freedom(row), 0, 0);
  }

  /** The row's cost when two fits are compared. */
  public double evidence(int row) {
    boolean gross = weighting.loss() == Loss.MIXTURE && isOutlier(row);
    return cost(row)
        + (gross
            ? table.share(row)
                * Weighting.grossness(
                    squared[row], table.freedom(row), weighting.tails().of(table.group(row)))
            : 0);
  }

  /** The row's part of the cost; 0 if it is not active. */
  public double cost(int row) {
    if (!isActive(row)) {
      return 0;
    }
    boolean uneven = weighting.isUneven();
    return table.share(row)
        * weighting.loss(
            squared[row],
            table.freedom(row),
            uneven ? table.group(row) : 0,
            uneven ? side(row) : 0);
  }

  public double cost() {
    if (weighting.loss() != Loss.CAUCHY || table.hasRepeats()) {
      double cost = 0;
      for (int row = 0; row < squared.length; row++) {
        cost += cost(row);
      }
      return cost;
    }
    return Weighting.cauchyLoss(squared, table::freedom);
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
    return sight.direction(slot, ((VectorModel) table.model(row)).size(sight.length(slot)));
  }

  private void fitFrame() {
    boolean clean = turn(row -> 1);
    if (!clean) {
      // A wild length would rule a least-squares fit, so start again from the directions alone.
      turn(row -> square(sigma(row)) / (table.rows.vector(row).norm() * fitted(row).norm()));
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
    if (!clean || !weighting.loss().isFinal() || weighting.isUneven()) {
      turn(row -> Math.max(1e-12, weight(row)));
    }
  }

  /** Fits the frame with these weights, and says whether no vector row is then an outlier. */
  private boolean turn(IntToDoubleFunction weights) {
    double[] sums = new double[9];
    for (int row = 0; row < squared.length; row++) {
      if (isActiveVector(row)) {
        double weight = weights.applyAsDouble(row) * table.share(row) / square(sigma(row));
        Rotation.addPair(
            sums, 0, Double.isFinite(weight) ? weight : 0, table.rows.vector(row), fitted(row));
      }
    }
    frame = Rotation.bestFor(sums, table.dimension);
    boolean clean = true;
    for (int row = 0; row < squared.length; row++) {
      if (isActiveVector(row)) {
        Point residual = vector(row);
        squared[row] = residual.dot(residual) / square(sigma(row));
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
