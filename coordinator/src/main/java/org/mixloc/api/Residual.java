package org.mixloc.api;

/** A measurement at the final fit, whether it was rejected or not. */
public interface Residual extends Outlier {
  /** The {@link #residual} over the sigma that the row was weighed by. */
  double sigmas();

  boolean rejected();
}
