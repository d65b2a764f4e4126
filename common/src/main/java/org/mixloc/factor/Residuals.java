package org.mixloc.factor;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.Sightlines;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Attitude;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;

/**
 * Fitted minus measured for each of a node's rows, at one set of estimates. The unknown rotations
 * of its frames never leave it: each evaluation takes the best ones. Only a body's is a variable.
 */
public final class Residuals {

  final Factors table;
  private final Sightlines sight;
  final RowLines rowLines;
  final Weighting weighting;

  /** Each row's squared residual in units of its sigma; NaN for a row that is not active. */
  final double[] squared;

  /** The signed residual of each row that is one number. */
  final double[] signed;

  private final double[] sigmas;
  private final boolean uneven;

  /** Empty until they are asked for. */
  private double[] weights = {};

  /** One for each of the node's frames. */
  final FrameFit[] fits;

  /** The rotation of the node's body, if it has one. */
  final @Nullable Quaternion body;

  /** For each row that compares two orientations, its errors; empty if the node has no such row. */
  final PoseFactor.@Nullable Misfit[] misfits;

  public Residuals(Factors table, Sightlines sight, Weighting weighting) {
    this.table = table;
    this.sight = sight;
    this.weighting = weighting;
    uneven = weighting.isUneven();
    squared = new double[table.size()];
    signed = new double[table.size()];
    sigmas = new double[table.size()];
    rowLines = new RowLines(table, sight);
    body = sight.scalars().body();
    misfits = new PoseFactor.Misfit[body != null && table.isOriented() ? table.size() : 0];
    Arrays.setAll(misfits, this::misfit);
    Legs legs = new Legs(rowLines.lines);
    for (int row = 0; row < squared.length; row++) {
      PoseFactor.Misfit misfit = misfits.length == 0 ? null : misfits[row];
      boolean seen =
          table.isFix(row)
              ? sight.own() != null && !table.isExact(row)
              : misfit != null || rowLines.isSeen(row);
      sigmas[row] = widenedSigma(row);
      if (!seen
          || table.isLeftOut(row)
          || !sight.reference().counts(table.rows, row, table.dimension)) {
        squared[row] = Double.NaN;
      } else if (misfit != null) {
        squared[row] =
            requireNonNull(table.pose(row)).squared(misfit, sigmas[row], sigmaAngle(row));
      } else if (!table.rows.kind(row).isVector()) {
        ScalarModel model = (ScalarModel) table.model(row);
        double sigma = sigmas[row];
        signed[row] =
            model.residual(table.aim(legs, rowLines, row).within(table.isInLine() ? sigma : 0));
        signed[row] += table.biasOf(row, weighting.bias());
        double scaled = signed[row] / sigma;
        squared[row] = scaled * scaled;
      }
    }
    fits = new FrameFit[table.frames.count()];
    for (int frame = 0; frame < fits.length; frame++) {
      fits[frame] = new FrameFit(this, frame);
    }
  }

  public Factors factors() {
    return table;
  }

  public Weighting weighting() {
    return weighting;
  }

  /**
   * Visits every scalar equation that has any weight: those of vectors frame by frame, and then the
   * others in the order of their rows. The visitor is handed one object again and again.
   */
  public void forEachEquation(Consumer<Equation> visitor) {
    new Equation(this).visitAll(false, visitor);
  }

  /**
   * The same for the Fisher information, to which a row at a kink gives one equation for each way
   * off it.
   */
  public void forEachOfInformation(Consumer<Equation> visitor) {
    new Equation(this).visitAll(true, visitor);
  }

  /**
   * The active rows that are kept, as they would read if these estimates were the truth and there
   * were no noise.
   */
  public Readings asFitted(IntPredicate kept) {
    Readings rows = table.rows;
    Readings.Builder exact = new Readings.Builder();
    Legs legs = new Legs(rowLines.lines);
    for (int row = 0; row < rows.size(); row++) {
      if (!isActive(row) || !kept.test(row)) {
        continue;
      }
      PoseFactor.Misfit misfit = misfits.length == 0 ? null : misfits[row];
      if (table.model(row) instanceof ScalarModel model) {
        exact.addCopy(rows, row, model.predict(table.aim(legs, rowLines, row)));
      } else if (misfit != null) {
        Attitude given = requireNonNull(rows.attitude(row));
        exact.addVector(
            rows.kind(row),
            rows.to(row),
            rows.vector(row).plus(misfit.shift()),
            rows.sigma(row),
            rows.line(row));
        exact.orientLast(
            new Attitude(
                misfit.from().inverse().after(misfit.to()), given.sigma(), given.covariance()));
      } else {
        // A coordinate that a fix does not give stays NaN.
        Point vector = fitOf(row).rotation.undo(fitted(row)).plus(rows.vector(row).times(0));
        exact.addVector(rows.kind(row), rows.to(row), vector, rows.sigma(row), rows.line(row));
        exact.describeLast(rows.setup(row), rows.covariance(row));
      }
    }
    return exact.build();
  }

  /** The rotation from one of the node's {@link Frames} to the network's axes that fits best. */
  public Rotation rotation(int frame) {
    return fits[frame].rotation;
  }

  /** The row's squared residual, in units of its sigma. */
  public double squared(int row) {
    return squared[row];
  }

  /** Measured minus fitted, in the row's own unit; for a vector, the size of that. */
  public double error(int row) {
    PoseFactor.Misfit misfit = misfits.length == 0 ? null : misfits[row];
    if (misfit != null) {
      return misfit.shift().norm();
    }
    MeasurementModel model = table.model(row);
    return model
        .quantity()
        .error(model instanceof VectorModel ? fitOf(row).error(row).norm() : -signed[row]);
  }

  /**
   * The part of {@link #squared} that is due to an attitude which states no sigma, and whose noise
   * is estimated apart; NaN for any other row.
   */
  public double squaredOfAttitude(int row) {
    PoseFactor.Misfit misfit = misfits.length == 0 ? null : misfits[row];
    return misfit == null || !Double.isNaN(requireNonNull(table.rows.attitude(row)).sigma())
        ? Double.NaN
        : misfit.turn().dot(misfit.turn()) / (sigmaAngle(row) * sigmaAngle(row));
  }

  double sigmaAngle(int row) {
    return table.sigmaAngle(row, weighting) * sight.widening(table.first[row], table.second[row]);
  }

  /** Null unless the row has an attitude, and both of its ends have a body and a place. */
  private PoseFactor.@Nullable Misfit misfit(int row) {
    PoseFactor pose = table.pose(row);
    if (pose == null || body == null) {
      return null;
    } else if (table.isFix(row)) {
      Point own = sight.own();
      return own == null ? null : pose.misfit(Quaternion.IDENTITY, body, own);
    }
    int slot = table.first[row];
    Quaternion far = sight.body(slot);
    return far == null ? null : pose.misfit(body, far, sight.direction(slot, sight.length(slot)));
  }

  /** Whether all that the row names have estimates, in a system to which it applies. */
  public boolean isActive(int row) {
    return !Double.isNaN(squared[row]);
  }

  public boolean isOutlier(int row) {
    return isActive(row) && weighting.isOutlier(squared[row], table.freedom(row));
  }

  /** The standard deviation that the row is weighed by. */
  public double sigma(int row) {
    return sigmas[row];
  }

  /** A range's shrinks with it when a scale is taken off, or shrinking would pay. */
  private double widenedSigma(int row) {
    double sigma =
        table.sigma(row, weighting) * sight.widening(table.first[row], table.second[row]);
    double share = weighting.bias().share();
    return share != 0 && table.isTimed(row) ? sigma * (1 - share) : sigma;
  }

  /** 1 for a range that is too long, −1 for one that is too short, and 0 for any other row. */
  public int side(int row) {
    return !table.isRange(row) ? 0 : signed[row] < 0 ? 1 : -1;
  }

  /** The share of its weight that the loss leaves an active row. */
  public double weight(int row) {
    if (weights.length == 0) {
      weights = new double[squared.length];
      for (int each = 0; each < weights.length; each++) {
        weights[each] = isActive(each) ? weigh(each) : 0;
      }
    }
    return weights[row];
  }

  /** The same while the frames are still being fitted. */
  double weigh(int row) {
    return uneven
        ? weighting.weight(squared[row], table.freedom(row), table.group(row), side(row))
        : weighting.weight(squared[row], table.freedom(row), 0, 0);
  }

  /** The row's cost when two fits are compared. */
  public double evidence(int row) {
    if (weighting.loss() != Loss.MIXTURE || !isOutlier(row)) {
      return cost(row);
    }
    Tails.Tail tail = weighting.tails().of(table.group(row));
    return cost(row)
        + table.share(row)
            * (Contamination.grossness(squared[row], table.freedom(row), tail.width())
                + (side(row) < 0 ? tail.shortCost() : 0));
  }

  /** The row's part of the cost; 0 if it is not active. */
  public double cost(int row) {
    if (!isActive(row)) {
      return 0;
    }
    return table.share(row)
        * weighting.loss(
            squared[row],
            table.freedom(row),
            uneven ? table.group(row) : 0,
            uneven ? side(row) : 0);
  }

  public double cost() {
    if (weighting.loss() != Loss.CAUCHY || table.hasRepeats()) {
      return IntStream.range(0, squared.length).mapToDouble(this::cost).reduce(0, Double::sum);
    }
    Loss.CauchySum sum = new Loss.CauchySum();
    for (int row = 0; row < squared.length; row++) {
      sum.add(isActive(row) ? squared[row] : 0, table.freedom(row));
    }
    return sum.total();
  }

  private FrameFit fitOf(int row) {
    int frame = 0;
    while (Arrays.binarySearch(table.frames.rows(frame), row) < 0) {
      frame++;
    }
    return fits[frame];
  }

  /** What a vector row would read in the network's axes. */
  Point fitted(int row) {
    if (table.isFix(row)) {
      Point own = requireNonNull(sight.own());
      return table.rows.isHeight(row) ? new Point(0, 0, sight.earth().altitude(own)) : own;
    }
    int line = rowLines.first(row);
    return ((VectorModel) table.model(row))
        .fitted(rowLines.lines.direction(line), rowLines.lines.length(line));
  }
}
