package org.mixloc.measurement;

/** An unknown of a node besides its position. A reading takes the mean of it at its two ends. */
public enum Extra {
  /** A length that the node's radio adds to each range. */
  RANGE_OFFSET;

  /** The derivative of a reading by this unknown. */
  public double slope(MeasurementModel model) {
    return model.isRange() ? 1 : 0;
  }
}
