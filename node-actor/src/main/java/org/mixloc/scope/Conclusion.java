package org.mixloc.scope;

import java.util.List;
import java.util.Map;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.measurement.MeasurementModel;

/**
 * What a method found of an island as a whole. Each node hands in its own outcome.
 *
 * @param noise the estimated standard deviation of each kind that came without one
 * @param bias what was taken off the ranges
 * @param anchors what was found wrong with the anchors, and undone
 * @param loudNoise the noise as a share of the links, if it is too large to be trusted; else 0
 * @param stall why the method gave up before its nodes could conclude; empty if it did not
 */
public record Conclusion(
    Map<MeasurementModel, Double> noise,
    RangeCorrection bias,
    List<AnchorFinding> anchors,
    double loudNoise,
    String stall) {
  public static final Conclusion PLAIN = stalled("");

  public static Conclusion stalled(String cause) {
    return new Conclusion(Map.of(), RangeCorrection.NONE, List.of(), 0, cause);
  }
}
