package org.mixloc.geometry;

/**
 * The elementary functions that nodes use. {@link Math} may differ in the last bit from one
 * processor to the next, and a seed must give the same bytes on all of them.
 */
public final class Elementary {
  private Elementary() {}

  public static double cos(double radians) {
    return StrictMath.cos(radians);
  }

  public static double sin(double radians) {
    return StrictMath.sin(radians);
  }

  public static double log(double value) {
    return StrictMath.log(value);
  }

  public static double exp(double value) {
    return StrictMath.exp(value);
  }

  /** The sine of the angle between 0 and π that has this cosine. */
  public static double sineFor(double cosine) {
    return Math.sqrt(Math.max(0, (1 - cosine) * (1 + cosine)));
  }
}
