package org.mixloc.geometry;

import java.util.Arrays;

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

  /** Turns logarithms of weights into shares of one, and gives the logarithm of their sum. */
  public static double normalise(double[] logs) {
    double most = Arrays.stream(logs).max().orElseThrow();
    double sum = 0;
    for (int at = 0; at < logs.length; at++) {
      logs[at] = exp(logs[at] - most);
      sum += logs[at];
    }
    for (int at = 0; at < logs.length; at++) {
      logs[at] /= sum;
    }
    return most + log(sum);
  }
}
