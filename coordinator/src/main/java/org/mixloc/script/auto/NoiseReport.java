package org.mixloc.script.auto;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.mixloc.auto.Refinement;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Kind;

/** What the final residuals say about the noise, for the user. */
final class NoiseReport {
  /** Residuals below this share of their given sigma contradict it too. */
  private static final double TOO_GOOD = 0.5;

  /** It takes this many spare numbers to say so. */
  private static final double ENOUGH = 30;

  private NoiseReport() {}

  /** Warns of sigmas and anchors that the residuals contradict, and gives the estimated noise. */
  static Map<Kind, Double> of(Problem problem, Refiner.Fit fit) {
    Map<Kind, Double> estimated = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      int absent = Weighting.group(kind, false);
      if (problem.census().rows(absent) > 0) {
        estimated.put(kind, fit.noise().scale(absent));
        if (Double.isNaN(Noise.excess(fit.rows(), absent))) {
          problem
              .rounds()
              .warn(
                  "too few spare "
                      + kind.label()
                      + " rows to estimate their noise, so it is assumed; give a sigma column");
        }
      }
      int given = Weighting.group(kind, true);
      double scale = fit.noise().scale(given);
      double ratio = scale * Noise.excess(fit.rows(), given);
      if (ratio > 1 && scale > 1) {
        warn(
            problem,
            kind,
            ratio,
            "they were weighed, and sigma is predicted, by the larger figure");
      } else if (ratio < TOO_GOOD && Noise.spare(fit.rows(), given) > ENOUGH) {
        warn(problem, kind, ratio, "the given figure was kept, so sigma may be pessimistic");
      }
    }
    int anchors = fit.nodes().count(Refinement.CONTRADICTED_ANCHORS);
    if (anchors > 0) {
      problem
          .rounds()
          .warn(
              "most measurements of "
                  + anchors
                  + (anchors == 1 ? " anchor" : " anchors")
                  + " were rejected; look for its id in"
                  + " outliers.csv, and check its coordinates");
    }
    return estimated;
  }

  private static void warn(Problem problem, Kind kind, double ratio, String consequence) {
    problem
        .rounds()
        .warn(
            String.format(
                Locale.ROOT,
                "the %s residuals are %.2g times their given sigma; %s",
                kind.label(),
                ratio,
                consequence));
  }
}
