package org.mixloc.stage.errors;

import java.util.List;
import org.mixloc.factor.Tails;
import org.mixloc.geometry.Elementary;

/**
 * One group's errors as a normal core and a Cauchy tail, fitted to its residuals by expectation and
 * maximisation.
 *
 * @param core the standard deviation of the core
 * @param share of the rows that are from the tail
 * @param width of the tail
 * @param longShare the share of the tail that is of ranges that are too long
 */
record Mixture(Rows rows, double core, double share, double width, double longShare) {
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

  static final double EVEN = 0.5;

  /** Blocked paths only lengthen, but a few rows go wrong in other ways too. */
  static final double ONE_SIDED = 0.98;

  /** Clean data has about the share of gross errors that the test for an outlier assumes. */
  private static final double RARE = 1e-4;

  /** A tail that is no wider than this many sigmas is part of the core. */
  private static final double LEAST_WIDTH = 3;

  /** Beyond half, the tail could pass for the core. */
  private static final double MOST_SHARE = 0.5;

  /** The peak of Cauchy's density in one to three dimensions. */
  private static final double[] PEAKS = {0, 1 / Math.PI, 0.5 / Math.PI, 1 / (Math.PI * Math.PI)};

  /** From this many sigmas, to three times as many, rows lie beside the core. */
  private static final double BESIDE = 4;

  private static final int ITERATIONS = 25;

  /** A core alone, from this first guess; one that is {@code fixed} stays as it is. */
  static Mixture clean(Rows rows, double core, boolean fixed) {
    Mixture fit = new Mixture(rows, core, RARE, Tails.Tail.RARE.width() * core, EVEN);
    for (int iteration = 0; iteration < ITERATIONS && !fixed; iteration++) {
      double next = fit.improved(false).core;
      fit = new Mixture(rows, next, RARE, Tails.Tail.RARE.width() * next, EVEN);
    }
    return fit;
  }

  static Mixture tailed(Rows rows, double core, boolean fixed, double longShare) {
    Mixture fit = new Mixture(rows, core, 0.1, 10 * core, longShare);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      fit = fit.improved(fixed);
    }
    return fit;
  }

  boolean isClean() {
    return share <= RARE;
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
    double deviance = -2 * rows.unknowns * Elementary.log(core);
    for (Histogram.Bin bin : rows.bins) {
      deviance -=
          2
              * bin.rows()
              * Elementary.log(
                  coreDensity(bin.meanSquare())
                      + tailDensity(bin.meanSquare(), bin.tooLong())
                      + Double.MIN_NORMAL);
    }
    return deviance;
  }

  Tails.Tail tail() {
    return isClean()
        ? Tails.Tail.RARE
        : new Tails.Tail(
            cap(true), cap(false), width / core, 2 * Elementary.log(longShare / (1 - longShare)));
  }

  /**
   * The tail is nearly level across the core, so its height where they meet stands for it. Where
   * gross errors keep well clear of the core, that height is as much lower as the rows beside it
   * are fewer.
   */
  private double cap(boolean tooLong) {
    double beside = 0;
    for (Histogram.Bin bin : rows.bins) {
      double sigmas = Math.sqrt(bin.meanSquare()) / core;
      beside += bin.tooLong() == tooLong && sigmas > BESIDE && sigmas < 3 * BESIDE ? bin.rows() : 0;
    }
    double expected =
        rows.count() * tailDensity(4 * BESIDE * BESIDE * core * core, tooLong) * 2 * BESIDE * core;
    double gap = tooLong && rows.freedom == 1 ? Math.min(1, (beside + 1) / expected) : 1;
    return 2 * Elementary.log(coreDensity(0) / (gap * tailDensity(9 * core * core, tooLong)));
  }

  private Mixture improved(boolean fixed) {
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
    return new Mixture(
        rows,
        next,
        Math.max(RARE, Math.min(MOST_SHARE, outside / rows.count())),
        Math.max(LEAST_WIDTH * next, nextWidth),
        longShare);
  }

  private double inCore(Histogram.Bin bin) {
    double inCore = coreDensity(bin.meanSquare());
    return inCore > 0 ? inCore / (inCore + tailDensity(bin.meanSquare(), bin.tooLong())) : 0;
  }

  private double coreDensity(double squared) {
    return (1 - share)
        * Elementary.exp(-squared / (2 * core * core))
        / power(Math.sqrt(2 * Math.PI) * core, rows.freedom);
  }

  private double tailDensity(double squared, boolean tooLong) {
    double side = 2 * (tooLong ? longShare : 1 - longShare);
    return share
        * side
        * PEAKS[rows.freedom]
        / power(width, rows.freedom)
        / power(Math.sqrt(1 + squared / (width * width)), rows.freedom + 1);
  }

  private static double power(double base, int exponent) {
    return exponent == 0 ? 1 : base * power(base, exponent - 1);
  }
}
