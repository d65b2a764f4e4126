package org.mixloc.stage.errors;

import java.util.List;
import org.mixloc.factor.Contamination;
import org.mixloc.factor.Tails;
import org.mixloc.geometry.Elementary;

/**
 * One group's errors, fitted to its residuals by expectation and maximisation.
 *
 * @param core the standard deviation of the normal core
 */
record Mixture(Rows rows, double core, Contamination errors) {
  /**
   * The residuals of one group.
   *
   * @param freedom the numbers in a row
   * @param unknowns the group's share of those that were fitted
   * @param least the least core that it can have
   */
  record Rows(List<Histogram.Bin> bins, int freedom, double unknowns, double least) {
    double count() {
      return bins.stream().mapToDouble(Histogram.Bin::rows).sum();
    }
  }

  /** A tail that is no wider than this many sigmas is part of the core. */
  private static final double LEAST_WIDTH = 3;

  /** Beyond half, the tail could pass for the core. */
  private static final double MOST_SHARE = 0.5;

  /** From this many sigmas, to three times as many, rows lie beside the core. */
  private static final double BESIDE = 4;

  private static final int ITERATIONS = 25;

  /** A core alone, from this first guess; one that is {@code fixed} stays as it is. */
  static Mixture clean(Rows rows, double core, boolean fixed) {
    Mixture fit = new Mixture(rows, core, Contamination.RARE);
    for (int iteration = 0; iteration < ITERATIONS && !fixed; iteration++) {
      fit = new Mixture(rows, fit.improved(false).core, Contamination.RARE);
    }
    return fit;
  }

  static Mixture tailed(Rows rows, double core, boolean fixed, double longShare) {
    Mixture fit = new Mixture(rows, core, new Contamination(0.1, 10, longShare));
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      fit = fit.improved(fixed);
    }
    return fit;
  }

  boolean isClean() {
    return errors.share() <= Contamination.RARE.share();
  }

  /** The numbers that the core holds beyond the unknowns. */
  double spare() {
    return rows.bins.stream().mapToDouble(bin -> bin.rows() * inCore(bin)).sum() * rows.freedom
        - rows.unknowns;
  }

  /**
   * −2 log of the residuals' likelihood, restricted to what the unknowns leave. The restriction is
   * what keeps a core from shrinking onto just as many rows as it can fit exactly.
   */
  double deviance() {
    double deviance =
        rows.count() * rows.freedom * Elementary.log(2 * Math.PI * core * core)
            - 2 * rows.unknowns * Elementary.log(core);
    for (Histogram.Bin bin : rows.bins) {
      double outlier = logOutlier(squared(bin), bin.tooLong());
      deviance -=
          2
              * bin.rows()
              * Elementary.log(
                  Elementary.exp(errors.logClean(squared(bin))) + Elementary.exp(outlier));
    }
    return deviance;
  }

  Tails.Tail tail() {
    double shortCost = 2 * (logOutlier(0, true) - logOutlier(0, false));
    return isClean()
        ? Tails.Tail.RARE
        : new Tails.Tail(cap(true), cap(false), errors.width(), shortCost);
  }

  /**
   * The tail is nearly level across the core, so its height where they meet stands for it. Where
   * gross errors keep well clear of the core, that height is as much lower as the rows beside it
   * are fewer.
   */
  private double cap(boolean tooLong) {
    double beside = 0;
    for (Histogram.Bin bin : rows.bins) {
      double sigmas = Math.sqrt(squared(bin));
      beside += bin.tooLong() == tooLong && sigmas > BESIDE && sigmas < 3 * BESIDE ? bin.rows() : 0;
    }
    double density =
        Elementary.exp(logOutlier(4 * BESIDE * BESIDE, tooLong)) / Math.sqrt(2 * Math.PI);
    double expected = rows.count() * density * 2 * BESIDE;
    double gap = tooLong && rows.freedom == 1 ? Math.min(1, (beside + 1) / expected) : 1;
    return 2
        * (errors.logClean(0)
            - Elementary.log(gap)
            - logOutlier(LEAST_WIDTH * LEAST_WIDTH, tooLong));
  }

  private Mixture improved(boolean fixed) {
    double width = errors.width() * core;
    double squares = 0;
    double outside = 0;
    double tailSquares = 0;
    for (Histogram.Bin bin : rows.bins) {
      double inCore = inCore(bin);
      squares += inCore * bin.squares();
      outside += (1 - inCore) * bin.rows();
      tailSquares +=
          (1 - inCore)
              * bin.squares()
              * (rows.freedom + 1)
              / (1 + bin.meanSquare() / (width * width));
    }
    double spare = (rows.count() - outside) * rows.freedom - rows.unknowns;
    double next = fixed || spare < 1 ? core : Math.max(rows.least, Math.sqrt(squares / spare));
    double nextWidth = outside > 0 ? Math.sqrt(tailSquares / (outside * rows.freedom)) : width;
    double share =
        Math.max(Contamination.RARE.share(), Math.min(MOST_SHARE, outside / rows.count()));
    return new Mixture(
        rows,
        next,
        new Contamination(share, Math.max(LEAST_WIDTH, nextWidth / next), errors.longShare()));
  }

  private double inCore(Histogram.Bin bin) {
    return Contamination.chance(
        -errors.logOdds(squared(bin), rows.freedom, bin.tooLong() ? 1 : -1));
  }

  private double squared(Histogram.Bin bin) {
    return bin.meanSquare() / (core * core);
  }

  private double logOutlier(double squared, boolean tooLong) {
    return errors.logOutlier(squared, rows.freedom, tooLong ? 1 : -1);
  }
}
