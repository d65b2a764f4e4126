package org.mixloc.factor;

import java.util.Arrays;
import java.util.Objects;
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
    double cost = loss.cost(squared, freedom, side);
    double cap = cap(group, side);
    return Double.isInfinite(cap)
        ? cost
        : -2 * Elementary.log(Elementary.exp(-cost / 2) + Elementary.exp(-cap / 2))
            + 2 * Elementary.log(1 + Elementary.exp(-cap / 2));
  }

  /** The derivative of that loss, which is the row's weight in the next linear solve. */
  double weight(double squared, int freedom, int group, int side) {
    double weight = loss.weight(squared, freedom, side);
    double cap = cap(group, side);
    return Double.isInfinite(cap) ? weight : weight / (1 + Elementary.exp((squared - cap) / 2));
  }

  /** The z² at which the row is as likely from a tail as from the core. */
  private double cap(int group, int side) {
    Tails.Tail tail = tails.of(group);
    return loss != Loss.MIXTURE ? Double.POSITIVE_INFINITY : side > 0 ? tail.longCap() : tail.cap();
  }
}
