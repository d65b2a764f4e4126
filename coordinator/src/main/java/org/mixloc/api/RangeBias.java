package org.mixloc.api;

/** Which bias of the distances is an unknown of the fit. */
public enum RangeBias {
  /** Whichever of the others the data show. */
  AUTO,
  NONE,
  /** One length that every distance is too long by. */
  OFFSET,
  /** One factor that every distance is too long by. */
  SCALE,
  /**
   * A shared offset, and one of each radio about it. A distance takes the mean of its two radios'.
   */
  RADIO
}
