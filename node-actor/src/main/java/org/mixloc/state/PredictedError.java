package org.mixloc.state;

import org.mixloc.network.Covariance;

/**
 * How far off a node's position is expected to be.
 *
 * @param sigma the root-mean-square error; NaN before there is one
 * @param allowance the part of the covariance that is not due to the readings' own errors at the
 *     fit
 */
record PredictedError(double sigma, Covariance covariance, Covariance allowance) {
  static final PredictedError NONE =
      new PredictedError(Double.NaN, Covariance.ZERO, Covariance.ZERO);

  PredictedError sized(double rootMeanSquare) {
    return new PredictedError(rootMeanSquare, covariance, allowance);
  }

  PredictedError shaped(Covariance ofReadings, Covariance besides) {
    return new PredictedError(sigma, ofReadings.plus(besides), besides);
  }

  PredictedError sharpened(Covariance ofReadings) {
    PredictedError shaped = shaped(ofReadings, allowance);
    return shaped.sized(Math.sqrt(Math.max(0, shaped.covariance.trace())));
  }
}
