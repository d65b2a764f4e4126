package org.mixloc.stage.polish;

import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.Gauge;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;

/** Least squares without the outliers. */
public final class PolishScript {
  /** A fit without a row that it would follow by half misses that row by twice as much. */
  private static final double LENIENCE = 2;

  private PolishScript() {}

  public static Script<Fit> run(Task task, NoiseEstimate noise) {
    task.journal().phase("polish");
    return RefineScript.refine(task, Goal.POLISH, noise)
        .then(fit -> readmit(task, fit))
        .then(
            fit ->
                task.isAnchorFree()
                    ? (task.census().grounding().anchorFree()
                            ? OwnFrame.adopt(task)
                            : Gauge.adoptDatum(task))
                        .then(() -> RefineScript.refine(task, Goal.POLISH, fit.noise()))
                    : Script.done(fit));
  }

  /**
   * Among few rows, a fit without a clean one misses it by far more than its sigma, and so would
   * never take it back. So the odd outlier is judged again, after a fit that holds the near ones.
   */
  private static Script<Fit> readmit(Task task, Fit fit) {
    if (fit.rows().rejected() == 0 || fit.hasManyOutliers() || fit.rows().isPlentiful()) {
      return Script.done(fit);
    }
    NoiseEstimate wide = fit.noise().times(LENIENCE);
    return RefineScript.refine(task, Goal.COMPARE, wide, unused -> wide)
        .then(() -> RefineScript.refine(task, Goal.POLISH, fit.noise()));
  }
}
