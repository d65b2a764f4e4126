package org.mixloc.stage.conclude;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.scope.Journal;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.verdict.Thresholds;

/** What the final residuals say about the noise, for the user. */
final class NoiseReport {
  /** Residuals below this share of their given sigma contradict it too. */
  private static final double TOO_GOOD = 0.5;

  /**
   * It takes this many spare numbers to say so, and one for each node, lest a few speak for all.
   */
  private static final double ENOUGH = 30;

  private NoiseReport() {}

  /**
   * Plain least squares reports by the given sigmas, if all rows have one: this is the factor that
   * its weights had on them.
   */
  static double inflation(Task task, Fit fit) {
    int[] groups = IntStream.range(0, Weighting.GROUPS).filter(task.census()::has).toArray();
    boolean given = groups.length > 0 && Arrays.stream(groups).allMatch(fit.noise()::isGiven);
    return given && !task.options().robust() ? fit.noise().scales()[groups[0]] : 1;
  }

  /** Whether some kind's residuals are so far above its given sigma that they are no noise. */
  static boolean refutesSigma(Fit fit) {
    return IntStream.range(0, Weighting.GROUPS)
        .filter(group -> fit.rows().has(group) && fit.noise().isGiven(group))
        .anyMatch(group -> fit.noise().scales()[group] > Thresholds.REFUTING_EXCESS);
  }

  /** Warns of sigmas that the residuals contradict, and gives the estimated noise. */
  static Map<MeasurementModel, Double> of(Task task, Fit fit) {
    Journal journal = task.journal();
    Map<MeasurementModel, Double> estimated = Models.newMap();
    for (MeasurementModel kind : Models.all()) {
      int absent = Weighting.group(kind, false);
      if (task.census().has(absent)) {
        estimated.put(kind, fit.noise().scales()[absent]);
        if (Double.isNaN(fit.rows().excess(absent))) {
          journal.warn(
              "too few spare "
                  + kind.label()
                  + " rows to estimate their noise, so it is assumed (repeats of a reading count once, because they share their bias); give a sigma column");
        }
      }
      int given = Weighting.group(kind, true);
      double scale = fit.noise().scales()[given];
      double ratio = scale * fit.rows().excess(given);
      if (ratio > 1 && scale > 1) {
        journal.warn(
            misstated(
                kind,
                ratio,
                inflation(task, fit) > 1
                    ? "the given figure was kept, so sigma may be optimistic"
                    : "they were weighed, and sigma is predicted, by the larger figure"));
      } else if (ratio < TOO_GOOD
          // Chains bend to fit the other rows, by more than the count of spare ones allows for.
          && (!task.hasBodies() || Weighting.isOfPoses(given))
          && fit.rows().spare(given) > Math.max(ENOUGH, task.freeNodes())) {
        journal.warn(
            misstated(kind, ratio, "the given figure was kept, so sigma may be pessimistic"));
      }
    }

    return estimated;
  }

  private static String misstated(MeasurementModel kind, double ratio, String consequence) {
    return String.format(
        Locale.ROOT,
        "the %s residuals are %.2g times their given sigma; %s",
        kind.label(),
        ratio,
        consequence);
  }
}
