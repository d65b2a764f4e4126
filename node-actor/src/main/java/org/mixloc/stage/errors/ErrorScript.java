package org.mixloc.stage.errors;

import java.util.Collections;
import java.util.stream.IntStream;
import org.mixloc.factor.Contamination;
import org.mixloc.factor.Tails;
import org.mixloc.factor.Weighting;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Strategy;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.FitQuality;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.state.Fallback;
import org.mixloc.verdict.Thresholds;

/**
 * Finds the core of the errors where outliers hide it. Among many outliers the residuals of a fit
 * look like wide normal noise, so no estimate from them can shrink. The scales are therefore forced
 * down, to the given sigmas or for as long as that helps (graduated non-convexity), and the fit
 * with the best evidence stays.
 */
public final class ErrorScript {
  /**
   * With this many spare numbers, outliers that inflate a scale would show in the residuals' shape.
   */
  private static final int SHAPE_SHOWS = 1_000;

  /** A scale that nothing gives is forced down until so many steps in a row have not helped. */
  private static final int PATIENCE = 3;

  private final Task task;
  private final Fit start;
  private ErrorModel best;

  private ErrorScript(Task task, Fit start, ErrorModel first) {
    this.task = task;
    this.start = start;
    best = first;
  }

  /** Goes on from a robust fit at which the nodes have just linearised. */
  public static Script<Fit> learn(Task task, Fit fit) {
    if (!task.options().robust()
        || (fit.isAsPromised() && fit.noise().tails().isEmpty() && !fit.hasManyOutliers())) {
      return Script.done(fit);
    }
    return ErrorModel.of(task, fit).then(first -> new ErrorScript(task, fit, first).search());
  }

  private Script<Fit> search() {
    boolean evident =
        best.noise().tails().isEmpty()
            ? start.quality() == FitQuality.UNCHECKED
                && start.rows().spare() > SHAPE_SHOWS
                && !best.lopsided()
            : isAsPromised()
                && best.noise().tails().share() * start.rows().spare() > SHAPE_SHOWS / 20.0;
    if (evident || !task.uses(Strategy.GRADUATED_LOSS)) {
      return best.noise().tails().isEmpty() && start.noise().tails().isEmpty()
          ? Script.done(start)
          : settle();
    }
    task.journal().phase("errors");
    return Script.ask(new Fallback.Keep())
        .then(
            () ->
                Script.when(
                    task.census().hasRanges() && !isClean(),
                    () -> tighten(Contamination.ONE_SIDED, start.noise(), 0)))
        .then(
            () ->
                Script.when(
                    !isAsPromised(),
                    () ->
                        Script.ask(new Fallback.Return())
                            .then(() -> tighten(Contamination.EVEN, start.noise(), 0))))
        .thenAsk(new Fallback.Return())
        .then(() -> settle());
  }

  private Script<Boolean> keepIfBetter(ErrorModel model) {
    boolean better = model.deviance() < best.deviance() - Thresholds.LEAST_GAIN;
    best = better ? model : best;
    return Script.when(better, () -> Script.ask(new Fallback.Keep())).map(unused -> better);
  }

  private boolean isClean() {
    return isAsPromised() && best.noise().tails().isEmpty();
  }

  private boolean isAsPromised() {
    return start.with(best.noise()).isAsPromised();
  }

  private Script<Fit> settle() {
    return RefineScript.refine(task, Goal.ANNEAL, best.noise());
  }

  private Script<Nothing> tighten(double longShare, NoiseEstimate from, int failures) {
    double[] scales =
        IntStream.range(0, Weighting.GROUPS)
            .mapToDouble(
                group ->
                    Math.max(from.least(group), from.scales()[group] / NoiseEstimate.FORCED_FALL))
            .toArray();
    Tails.Tail shape =
        new Tails.Tail(
            longShare == Contamination.ONE_SIDED ? 0 : 1, 1, Contamination.RARE.width(), 0);
    NoiseEstimate level =
        from.with(scales, new Tails(Collections.nCopies(Weighting.GROUPS, shape), 0));
    return RefineScript.refine(task, Goal.TIDY, level)
        .then(fit -> ErrorModel.of(task, fit))
        .then(model -> keepIfBetter(model))
        .then(
            better -> {
              int failed = better ? 0 : failures + 1;
              boolean goesOn =
                  IntStream.range(0, Weighting.GROUPS)
                      .anyMatch(
                          group ->
                              start.rows().has(group)
                                  && (level.isGiven(group) || failed < PATIENCE)
                                  && scales[group] > level.least(group));
              return Script.when(goesOn, () -> tighten(longShare, level, failed));
            });
  }
}
