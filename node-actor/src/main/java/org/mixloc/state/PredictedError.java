package org.mixloc.state;

import org.mixloc.network.Covariance;

/**
 * How far off a node's position is expected to be.
 *
 * @param sigma the root-mean-square error; NaN before there is one
 * @param allowance the part of the covariance that is not due to the readings' own errors at the
 *     fit
 */
public record PredictedError(double sigma, Covariance covariance, Covariance allowance) {
  static final PredictedError NONE =
      new PredictedError(Double.NaN, Covariance.ZERO, Covariance.ZERO);

  /**
   * The variance of sigma, as a share of it, if one sample stood for all but this exact part. A
   * squared normal vector of covariance C has the variance 2 tr C², and a root halves a relative
   * error.
   */
  public double scatter(Covariance exact) {
    Covariance sampled = covariance.plus(allowance.plus(exact).times(-1));
    double squares = 0;
    for (int entry = 0; entry < 9; entry++) {
      double share = sampled.get(entry / 3, entry % 3) / covariance.trace();
      squares += share * share;
    }
    return squares / 2;
  }

  /** With a better figure for the part that the readings cause. */
  public PredictedError sharpened(Covariance ofReadings) {
    Covariance whole = ofReadings.plus(allowance);
    return new PredictedError(Math.sqrt(Math.max(0, whole.trace())), whole, allowance);
  }
}
