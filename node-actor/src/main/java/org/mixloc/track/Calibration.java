package org.mixloc.track;

import java.util.Arrays;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.factor.Weighting;

/**
 * What the start found out about the instruments. Each node goes on from it with its own rows.
 *
 * @param noise for each {@link Weighting#group}, its level; NaN where the start could not tell
 * @param bias what is taken off every range
 * @param reach a typical length of a link
 * @param calibrated whether the start had rows enough to show a bias
 */
public record Calibration(double[] noise, RangeCorrection bias, double reach, boolean calibrated) {
  /** Nothing known but the size of things. */
  public static Calibration rough(double reach) {
    double[] noise = new double[Weighting.GROUPS];
    Arrays.fill(noise, Double.NaN);
    return new Calibration(noise, RangeCorrection.NONE, reach, false);
  }
}
