package org.mixloc.factor;

import org.mixloc.verdict.Thresholds;

/**
 * The scale of a group's errors, by Huber's proposal 2: the one at which the residuals' clipped
 * squares average one. A solve sums those over an island, and a tracking node follows them in time.
 */
public final class NoiseScale {
  /** The noise of a reading that has no sigma, as a share of a link, until residuals say more. */
  public static final double ASSUMED = 0.01;

  /** A residual counts as at most two scales. */
  private static final double MOST_SQUARED = 4;

  /** The mean of min(z², 4) for a standard normal z. */
  private static final double CLIPPED_MEAN = 0.9205;

  private NoiseScale() {}

  /** A squared residual in scales, clipped. Its mean is one if the scale is right. */
  public static double clipped(double squared) {
    return Math.min(squared, MOST_SQUARED) / CLIPPED_MEAN;
  }

  /** The factor on given sigmas, where so many spare numbers exceed them by this one. */
  public static double onGiven(double excess, double spare) {
    return Thresholds.keepsPromise(excess, spare) ? 1 : excess;
  }
}
