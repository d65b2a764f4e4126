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
  private PolishScript() {}

  public static Script<Fit> run(Task task, NoiseEstimate noise) {
    task.journal().phase("polish");
    return RefineScript.refine(task, Goal.POLISH, noise)
        .then(
            fit ->
                task.isAnchorFree()
                    ? (task.census().grounding().anchorFree()
                            ? OwnFrame.adopt(task)
                            : Gauge.adoptDatum(task))
                        .then(() -> RefineScript.refine(task, Goal.POLISH, fit.noise()))
                    : Script.done(fit));
  }
}
