package org.mixloc.factor;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.verdict.Thresholds;

/**
 * How rows are weighed. A group of rows is a kind, with or without a given sigma.
 *
 * @param scales one for each group. With a given sigma it multiplies that; without, it is the
 *     sigma.
 */
public record Weighting(double[] scales, Loss loss, Tails tails, RangeCorrection bias) {
  public static final int GROUPS = 2 * Models.all().size();

  /** A robust loss bends at 3 sigma, which with Cauchy's costs clean data about 2% in accuracy. */
  private static final double BEND_SQUARED = 9;

  /** A range that is too short is let go only this much later, so that wild ones do no harm. */
  private static final double SHORT_BEND_SQUARED = 100;

  public static int group(MeasurementModel model, boolean sigmaGiven) {
    return 2 * Models.number(model) + (sigmaGiven ? 0 : 1);
  }

  /** The group that estimates the noise of orientations that state none: that of signed angles. */
  public static int groupOfAttitudes() {
    return group(Models.named("turn"), false);
  }

  /** Whether a group holds poses, or their attitudes. */
  public static boolean isOfPoses(int group) {
    return modelOf(group).kind().isOriented() || group == groupOfAttitudes();
  }

  public static MeasurementModel modelOf(int group) {
    return Models.of(group / 2);
  }

  /** Cauchy's loss on the given sigmas, and this relative noise where there are none. */
  public static Weighting relative(double noise, double typicalLength) {
    double[] scales = new double[GROUPS];
    for (MeasurementModel model : Models.all()) {
      scales[group(model, true)] = 1;
      scales[group(model, false)] = noise * model.level(typicalLength);
    }
    return new Weighting(scales, Loss.CAUCHY, Tails.NONE, RangeCorrection.NONE);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Weighting that
        && loss == that.loss
        && Arrays.equals(scales, that.scales)
        && tails.equals(that.tails)
        && bias.equals(that.bias);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(scales), loss, tails, bias);
  }

  boolean isOutlier(double squared, int freedom) {
    return loss != Loss.SQUARES && !(squared < Thresholds.outlier(freedom));
  }

  /** Whether a row's loss depends on its group and its sign, and not only on its size. */
  boolean isUneven() {
    return loss == Loss.ONE_SIDED || (loss == Loss.MIXTURE && !tails.isEmpty());
  }

  /**
   * The loss of a row with this squared residual, in units of its sigma.
   *
   * @param side 1 for a range that is too long, −1 for one that is too short, and 0 for other rows
   */
  double loss(double squared, int freedom, int group, int side) {
    double bend = BEND_SQUARED * freedom;
    if (loss == Loss.SQUARES) {
      return squared;
    } else if (loss == Loss.MIXTURE) {
      double clipped = isOutlier(squared, freedom) ? Thresholds.outlier(freedom) : squared;
      double cap = cap(group, side);
      return Double.isInfinite(cap)
          ? clipped
          : -2 * Elementary.log(Elementary.exp(-clipped / 2) + Elementary.exp(-cap / 2))
              + 2 * Elementary.log(1 + Elementary.exp(-cap / 2));
    } else if (loss == Loss.CAUCHY) {
      return bend * Elementary.log(1 + squared / bend);
    }
    return loss == Loss.ONE_SIDED && side < 0
        ? SHORT_BEND_SQUARED * Elementary.log(1 + squared / SHORT_BEND_SQUARED)
        : squared / (1 + squared / bend);
  }

  /** The derivative of that loss, which is the row's weight in the next linear solve. */
  double weight(double squared, int freedom, int group, int side) {
    if (loss.isFinal()) {
      double cap = loss == Loss.SQUARES ? Double.POSITIVE_INFINITY : cap(group, side);
      return isOutlier(squared, freedom)
          ? 0
          : Double.isInfinite(cap) ? 1 : 1 / (1 + Elementary.exp((squared - cap) / 2));
    } else if (loss == Loss.ONE_SIDED && side < 0) {
      return 1 / (1 + squared / SHORT_BEND_SQUARED);
    }
    double cauchy = 1 / (1 + squared / (BEND_SQUARED * freedom));
    return loss == Loss.CAUCHY ? cauchy : cauchy * cauchy;
  }

  /** The sum of Cauchy's {@link #loss} over the rows that are not NaN, with few logarithms. */
  static double cauchyLoss(double[] squared, IntUnaryOperator freedoms) {
    double logs = 0;
    double product = 1;
    for (int row = 0; row < squared.length; row++) {
      if (Double.isNaN(squared[row])) {
        continue;
      }
      int freedom = freedoms.applyAsInt(row);
      double factor = 1 + squared[row] / (BEND_SQUARED * freedom);
      if (factor > 1e30 || product > 1e200 || freedom > 3) {
        logs += freedom * Elementary.log(factor) + Elementary.log(product);
        product = 1;
      } else {
        product *=
            freedom == 1 ? factor : freedom == 2 ? factor * factor : factor * factor * factor;
      }
    }
    return BEND_SQUARED * (logs + Elementary.log(product));
  }

  /**
   * What the size of an outlier adds to its loss when two fits are compared. A fit lets go of an
   * outlier altogether, yet a huge error is less likely than a large one.
   */
  public static double grossness(double squared, int freedom, Tails.Tail tail) {
    return (freedom + 1) * Elementary.log(1 + squared / (tail.width() * tail.width()));
  }

  private double cap(int group, int side) {
    Tails.Tail tail = tails.of(group);
    return side > 0 ? tail.longCap() : tail.cap();
  }
}
