package org.mixloc.stage.refine;

import org.mixloc.linear.ConjugateGradients;
import org.mixloc.linear.SolveSummary;
import org.mixloc.linear.Tolerance;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.Show;

/**
 * Anneals all free nodes, on the way to a polish. In a broad island a linearisation is the dearest
 * round, and one step from the start is mostly enough. So that step is judged by the polish's own
 * equations, which all but the few nodes with an outlier can then keep.
 */
public final class IslandAnneal {
  private final Task task;
  private final NoiseEstimate start;
  private final RowSums before;

  private IslandAnneal(Task task, NoiseEstimate start, RowSums before) {
    this.task = task;
    this.start = start;
    this.before = before;
  }

  /**
   * A fit that is as promised, with no misfit and few outliers, may have its sums from before the
   * last nodes moved, and the nodes may hold no equations.
   */
  public static Script<Fit> run(Task task, NoiseEstimate start) {
    if (!task.isBroad() || !start.tails().isEmpty()) {
      return RefineScript.annealAll(task, start, 0);
    }
    return Script.ask(new Show())
        .thenAsk(new RefineSteps.Linearise(start.weighting(false), true))
        .then(
            rows ->
                rows.isPlentiful()
                        && start.contrast(start.updated(rows, false), rows)
                            <= RefineScript.STALE_START
                    ? new IslandAnneal(task, start, rows).step()
                    : RefineScript.annealAll(task, start, 0));
  }

  private Script<Fit> step() {
    Tolerance tolerance = Goal.ANNEAL.tolerance(before, true, false, false);
    return Script.ask(new RefineSteps.Open(StepControl.FIRST_DAMPING))
        .then(
            opened ->
                ConjugateGradients.solve(opened.residual(), 1, task.preconditioner(), tolerance))
        .then(
            solve ->
                Script.ask(new RefineSteps.Move(1, tolerance.relative())).then(() -> judge(solve)));
  }

  /** A solve that was cut short gives a step downhill, but not one that may be the last. */
  private Script<Fit> judge(SolveSummary solve) {
    return solve.isConverged() && start.isGiven(before)
        ? holdToPromise(start.promised())
        : goOn(true);
  }

  private Script<Fit> holdToPromise(NoiseEstimate promised) {
    return Script.ask(new RefineSteps.Linearise(promised.robustly().weighting(true), true))
        .then(
            rows ->
                rows.hasManyOutliers()
                        || promised.robustly().updated(rows, true).judge(rows)
                            != FitQuality.AS_PROMISED
                    ? goOn(false)
                    : Script.ask(new RefineSteps.Open(StepControl.LEAST_DAMPING))
                        .then(opened -> mend(promised, rows, opened)));
  }

  private Script<Fit> mend(NoiseEstimate noise, RowSums rows, RefineSteps.Opened opened) {
    Script<Fit> ofAll = RefineScript.annealAll(task, noise, 1);
    return opened.contradictedAnchors() == 0 && Focus.pays(opened.disputed(), rows.moving())
        ? RefineScript.handOver(task, Focus.Work.DISPUTED, noise, rows, () -> ofAll)
        : ofAll;
  }

  /**
   * Keeps the step if it lowered the cost, and anneals on at the scales that it left. Equations at
   * the old scales would be in vain.
   */
  private Script<Fit> goOn(boolean moved) {
    return Script.ask(new RefineSteps.Evaluate(start.weighting(false), moved))
        .then(
            rows ->
                rows.cost() <= before.cost()
                    ? RefineScript.annealAll(task, start.updated(rows, false), 1)
                    : Script.ask(new RefineSteps.Move(0, 0))
                        .then(() -> RefineScript.annealAll(task, start, 0)));
  }
}
