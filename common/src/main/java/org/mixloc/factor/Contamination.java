package org.mixloc.factor;

import org.mixloc.geometry.Elementary;

/**
 * Errors as a normal core among outliers with Cauchy's density. A solve fits its figures to the
 * residuals, and a tracking node takes the share from each link's record. Residuals come squared,
 * in sigmas of the core, for a row of so many numbers.
 *
 * @param share of the rows that are outliers
 * @param width of their density
 * @param longShare of the outliers that are ranges and too long
 */
public record Contamination(double share, double width, double longShare) {
  public static final double EVEN = 0.5;

  /** Blocked paths only lengthen, but a few rows go wrong in other ways too. */
  public static final double ONE_SIDED = 0.98;

  /** Clean data has about the share of gross errors that the test for an outlier assumes. */
  public static final Contamination RARE = new Contamination(1e-4, 30, EVEN);

  /** By a row's numbers: the peak of Cauchy's density over that of the normal one. */
  private static final double[] PEAKS = {1, 0.7979, 1, 1.5958, 3, 6.383, 15};

  /** The logarithm of the density that a row is clean and so far off, less a normal peak's. */
  public double logClean(double squared) {
    return Elementary.log(1 - share) - squared / 2;
  }

  /**
   * The same for an outlier.
   *
   * @param side 1 for a range that is too long, −1 for one that is too short, and 0 for other rows
   */
  public double logOutlier(double squared, int freedom, int side) {
    double fall = 1 / Math.sqrt(1 + squared / (width * width));
    double density = share * (1 + side * (2 * longShare - 1)) * PEAKS[freedom] * fall;
    for (int number = 0; number < freedom; number++) {
      density *= fall / width;
    }
    return Elementary.log(density + Double.MIN_NORMAL);
  }

  /** The logarithm of the odds that a row is an outlier. */
  public double logOdds(double squared, int freedom, int side) {
    return logOutlier(squared, freedom, side) - logClean(squared);
  }

  /** What a row costs in a comparison of places: its χ², or less if it is likelier an outlier. */
  public double cost(double squared, int freedom, int side) {
    return Math.min(squared, -2 * logOutlier(squared, freedom, side));
  }

  /** The chance of what has these logarithmic odds. */
  public static double chance(double logOdds) {
    return 1 / (1 + Elementary.exp(-logOdds));
  }

  /** By how much in χ² an outlier of this size is rarer than a small one, in a tail so wide. */
  public static double grossness(double squared, int freedom, double width) {
    return (freedom + 1) * Elementary.log(1 + squared / (width * width));
  }
}
