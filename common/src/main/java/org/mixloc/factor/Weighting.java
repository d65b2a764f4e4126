package org.mixloc.factor;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Kind;
import org.mixloc.verdict.Thresholds;

/**
 * How rows are weighed: a noise scale for each group of rows, and a loss. A group is a kind, with
 * or without a given sigma. With one, the scale multiplies it; without, the scale is the sigma.
 *
 * @param scales one for each group
 * @param clipped least squares that leaves outliers out, or else Cauchy's loss, which has no edge
 */
public record Weighting(double[] scales, boolean clipped) {
  public static final int GROUPS = 2 * Kind.values().length;

  /** Cauchy's loss halves the weight at 3 sigma, which costs clean data about 2% in accuracy. */
  private static final double CAUCHY_SQUARED = 9;

  public static int group(Kind kind, boolean sigmaGiven) {
    return 2 * kind.ordinal() + (sigmaGiven ? 0 : 1);
  }

  /** Cauchy's loss on the given sigmas, and this relative noise where there are none. */
  public static Weighting relative(double noise, double typicalLength) {
    double[] scales = new double[GROUPS];
    for (MeasurementModel model : Models.all()) {
      scales[group(model.kind(), true)] = 1;
      scales[group(model.kind(), false)] = noise * model.quantity().level(typicalLength);
    }
    return new Weighting(scales, false);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Weighting that
        && clipped == that.clipped
        && Arrays.equals(scales, that.scales);
  }

  @Override
  public int hashCode() {
    return 2 * Arrays.hashCode(scales) + (clipped ? 1 : 0);
  }

  static boolean isOutlier(double squared, int freedom) {
    return !(squared < Thresholds.outlier(freedom));
  }

  /** The loss of a row with this squared residual, in units of its sigma. */
  double loss(double squared, int freedom) {
    if (clipped) {
      return isOutlier(squared, freedom) ? Thresholds.outlier(freedom) : squared;
    }
    return CAUCHY_SQUARED * freedom * Elementary.log(1 + squared / (CAUCHY_SQUARED * freedom));
  }

  /** The sum of Cauchy's {@link #loss} over the rows that are not NaN, with few logarithms. */
  double cauchyLoss(double[] squared, IntUnaryOperator freedoms) {
    double logs = 0;
    double product = 1;
    for (int row = 0; row < squared.length; row++) {
      if (Double.isNaN(squared[row])) {
        continue;
      }
      int freedom = freedoms.applyAsInt(row);
      double factor = 1 + squared[row] / (CAUCHY_SQUARED * freedom);
      if (factor > 1e30 || product > 1e200) {
        logs += freedom * Elementary.log(factor) + Elementary.log(product);
        product = 1;
      } else {
        product *=
            freedom == 1 ? factor : freedom == 2 ? factor * factor : factor * factor * factor;
      }
    }
    return CAUCHY_SQUARED * (logs + Elementary.log(product));
  }

  /** The derivative of the loss, which is the row's weight in the next linear solve. */
  double weight(double squared, int freedom) {
    if (clipped) {
      return isOutlier(squared, freedom) ? 0 : 1;
    }
    return 1 / (1 + squared / (CAUCHY_SQUARED * freedom));
  }
}
