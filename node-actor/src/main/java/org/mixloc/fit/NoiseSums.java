package org.mixloc.fit;

import java.util.function.IntPredicate;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.protocol.Tally;

/** The sums over rows from which the coordinator estimates each group's noise. */
public final class NoiseSums {
  /** In a tally: the total cost. */
  public static final int COST = 0;

  /** The unknowns: coordinates of moving nodes, and frames. */
  public static final int UNKNOWNS = 1;

  /** The nodes that may move. */
  public static final int MOVING = 2;

  /** The sum of their mean distances to their neighbours. */
  public static final int REACH = 3;

  /** Residuals enter a robust scale as at most this many scales (Huber's proposal 2). */
  private static final double HUBER_SQUARED = 4;

  /** The mean of min(z², 4) for a standard normal z. */
  private static final double HUBER_MEAN = 0.9205;

  /** The mean of log₂ z² for a standard normal z, less a half for rounding down. */
  private static final double LOG_MEAN = -2.33;

  /** Rows that fit exactly because nothing checks them must not drag a geometric mean to zero. */
  private static final double LEAST_SQUARED = 1e-4;

  private static final int FIRST_GROUP = 4;
  private static final int PER_GROUP = 3;

  private NoiseSums() {}

  /** Adds the rows that {@code counts} accepts. With a clipped loss, outliers are left out. */
  public static void add(Residuals residuals, IntPredicate counts, Tally tally) {
    Factors table = residuals.factors();
    double[] sums = tally.reserve(FIRST_GROUP + PER_GROUP * Weighting.GROUPS);
    boolean clipped = residuals.weighting().clipped();
    double vectorFreedom = 0;
    for (int row = 0; row < table.size(); row++) {
      if (residuals.isActive(row) && !(clipped && residuals.isOutlier(row)) && counts.test(row)) {
        int at = FIRST_GROUP + PER_GROUP * table.group(row);
        double weight = table.share(row) * table.freedom(row);
        double squared = residuals.squared(row) / table.freedom(row);
        sums[at] += weight;
        sums[at + 1] +=
            weight * (clipped ? squared : Math.min(squared, HUBER_SQUARED) / HUBER_MEAN);
        sums[at + 2] += weight * Math.getExponent(Math.max(LEAST_SQUARED, squared));
        vectorFreedom += table.rows().kind(row).isVector() ? weight : 0;
      }
    }
    sums[UNKNOWNS] += Math.min(vectorFreedom, table.dimension() == 3 ? 3 : 1);
    sums[COST] += residuals.cost();
  }

  /** The independent numbers that this group measured. */
  public static double freedom(Tally tally, int group) {
    return tally.sum(FIRST_GROUP + PER_GROUP * group);
  }

  /** The group's typical residual, in units of the scale that was used. */
  public static double rootMeanSquare(Tally tally, int group) {
    return Math.sqrt(tally.sum(FIRST_GROUP + PER_GROUP * group + 1) / freedom(tally, group));
  }

  /** The same from a geometric mean: rough, but right however far off the scale was. */
  public static double roughSize(Tally tally, int group) {
    double meanLog = tally.sum(FIRST_GROUP + PER_GROUP * group + 2) / freedom(tally, group);
    return StrictMath.pow(2, (meanLog - LOG_MEAN) / 2);
  }
}
