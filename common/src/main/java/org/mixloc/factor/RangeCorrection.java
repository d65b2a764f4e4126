package org.mixloc.factor;

/**
 * The bias that all of an island's ranges share.
 *
 * @param offset a length that each is too long by
 * @param share the share of its reading that each is too long by
 * @param radioSigma the spread that is expected of the radios' own offsets; 0 if they have none
 */
public record RangeCorrection(double offset, double share, double radioSigma) {
  public static final RangeCorrection NONE = new RangeCorrection(0, 0, 0);

  /** By how much this reading is too long. */
  public double of(double reading) {
    return offset + share * reading;
  }

  /** The factor by which readings, less the offset, exceed the truth. */
  public double scale() {
    return 1 / (1 - share);
  }
}
