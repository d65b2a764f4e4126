package org.mixloc.stage.pose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixloc.factor.Loss;
import org.mixloc.protocol.Reduction;

/**
 * How well poses fit: their counts by the binary exponent of their squared errors, in sigmas and
 * for each number.
 */
record PoseMisfits(double[] odometry, double[] closures) implements Reduction<PoseMisfits> {
  static final PoseMisfits NONE = new PoseMisfits(new double[0], new double[0]);

  /** Odometry seldom lies, so it is let go only at ten times the error. */
  private static final double ODOMETRY_SCALE = 100;

  /** A fit takes up part of each error, so the noise is taken to be this much above the median. */
  private static final double OVER_MEDIAN = 4;

  /** Given sigmas are often several times too large, and a false closure hides behind them. */
  private static final int LEAST_EXPONENT = -7;

  private static final int BINS = 48;

  static PoseMisfits of(double squared, boolean isOdometry) {
    double[] counts = new double[BINS];
    counts[Math.max(0, Math.min(BINS - 1, Math.getExponent(squared) - LEAST_EXPONENT))] = 1;
    return isOdometry
        ? new PoseMisfits(counts, NONE.closures)
        : new PoseMisfits(NONE.odometry, counts);
  }

  /** The weight of a pose among errors whose squares have this scale. It is never quite zero. */
  static double weight(double squared, boolean isOdometry, double scale) {
    double scaled = squared / (scale * (isOdometry ? ODOMETRY_SCALE : 1));
    return Math.max(1e-9, Loss.REDESCENDING.weight(scaled, 1, 0));
  }

  /** Whether a pose of this weight lies past the loss's bend. */
  static boolean isLetGo(double weight) {
    return weight < 0.25;
  }

  @Override
  public PoseMisfits plus(PoseMisfits other) {
    return new PoseMisfits(
        Reduction.add(odometry, other.odometry), Reduction.add(closures, other.closures));
  }

  /** Whether any pose is further off than the given sigmas allow. */
  boolean hasOutliers() {
    return IntStream.range(0, BINS)
        .anyMatch(bin -> size(bin) > Loss.BEND && at(odometry, bin) + at(closures, bin) > 0);
  }

  /** The scale of the squares, from the loop closures, since little checks most odometry. */
  double scale() {
    double left = Arrays.stream(closures).sum() / 2;
    int bin = 0;
    for (; at(closures, bin) < left; bin++) {
      left -= at(closures, bin);
    }
    return OVER_MEDIAN * size(bin);
  }

  /** About how many poses are let go at this scale. Odometry counts double, and so wins a tie. */
  double loss(double scale) {
    return IntStream.range(0, BINS)
        .mapToDouble(
            bin ->
                (2 * at(odometry, bin) + at(closures, bin))
                    * Loss.REDESCENDING.cost(size(bin) / scale, 1, 0)
                    / Loss.BEND)
        .sum();
  }

  private static double size(int bin) {
    return Math.scalb(1.5, bin + LEAST_EXPONENT);
  }

  private static double at(double[] counts, int bin) {
    return counts.length == 0 ? 0 : counts[bin];
  }
}
