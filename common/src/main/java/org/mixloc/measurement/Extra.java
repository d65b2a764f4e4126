package org.mixloc.measurement;

/** An unknown of a node besides its position. A reading takes the mean of it at its two ends. */
public enum Extra {
  /** A length that is added to each range. */
  RANGE_OFFSET,
  /** The share of a range that is too much. */
  RANGE_SCALE;

  /** The derivative of a reading by this unknown. */
  public double slope(MeasurementModel model, double reading) {
    return !model.isRange() ? 0 : this == RANGE_OFFSET ? 1 : reading;
  }
}
