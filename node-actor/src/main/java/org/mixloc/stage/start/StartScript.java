package org.mixloc.stage.start;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.DatumScript;
import org.mixloc.stage.errors.ErrorScript;
import org.mixloc.stage.lift.LiftScript;
import org.mixloc.stage.multilateration.DatumStart;
import org.mixloc.stage.multilateration.GrowthScript;
import org.mixloc.stage.multilateration.Guessing;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.FitQuality;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.stage.trial.Ambiguity;
import org.mixloc.stage.trial.Selection;
import org.mixloc.stage.trial.TrialScript;

/**
 * Finds the basin of the best fit, from no guess. It makes the likeliest start, repairs the regions
 * that rows contradict, and tries other starts while the fit falls short of what was promised.
 */
public final class StartScript {
  /** Up to this size, many starts cost little, and even few anchors hold the constraints up. */
  private static final int TINY = 200;

  /** Among plentiful or dirty rows, this share of contradicted nodes shows a fold. */
  private static final double WIDESPREAD = 0.02;

  /** A noise below this share of a link, and fewer outliers than that of the rows, hide no seam. */
  private static final double QUIET = 0.03;

  private static final double SEAM = 0.08;

  /** Residuals after the linear start are about this many times the noise. */
  private static final double LINEAR_ERROR = 3;

  private static final int MAX_REPAIRS = 8;
  private static final int MAX_JUMPS = 4;

  /** No new set of starts is made after so many: a network that needs more is barely rigid. */
  private static final int MOST_STARTS = 48;

  /** Where the nodes can be lifted, all but one in this many starts are made so. */
  private static final int LIFTS_IN = 3;

  private final Task task;
  private final TrialScript trials;

  private final NoiseEstimate assumed;
  private boolean linearFirst;

  private StartScript(Task task, TrialScript trials) {
    this.task = task;
    this.trials = trials;

    assumed = NoiseEstimate.assumed(task.typicalLength(), task.options().robust());
  }

  public static Script<Fit> run(Task task, TrialScript trials) {
    return Script.defer(new StartScript(task, trials)::start);
  }

  /** The same, where all but {@code unplaced} nodes hold a position from an earlier fit. */
  public static Script<Fit> fromGuesses(Task task, TrialScript trials, int unplaced) {
    StartScript script = new StartScript(task, trials);
    return Script.defer(() -> script.improve(script.placeRest(unplaced)));
  }

  private Script<Fit> start() {
    task.journal().phase("start");
    if (DatumStart.hasRoughPlaces(task)) {
      return improve(
          DatumStart.takeRoughPlaces(task).then(unplaced -> placeRest(unplaced.nodes())));
    }
    LinearScript linear = new LinearScript(task);
    boolean anchored =
        task.island().hasSolidAnchors() && (task.freeNodes() <= TINY || task.isWellAnchored());
    return improve(
        (anchored ? linear.hasCliques() : Script.done(false))
            .peek(cliques -> linearFirst = cliques)
            .then(
                () ->
                    linearFirst
                        ? fromConstraints(linear)
                        : task.isPlain()
                            ? PatchScript.run(task, assumed, 0)
                            : DatumStart.first(task, assumed)));
  }

  private Script<Fit> improve(Script<NoiseEstimate> placing) {
    return placing
        .peek(noise -> task.journal().phase("anneal"))
        .then(noise -> annealAndMend(noise))
        .then(fit -> restart(fit, 1));
  }

  /**
   * Makes other starts, from the attempt of this number on, until none of a set improves on the
   * fit.
   */
  private Script<Fit> restart(Fit fit, int first) {
    int next = first + patience(fit);
    if (next == first || first > MOST_STARTS) {
      return Script.done(fit);
    }
    task.journal().phase("restart");
    return trials
        .bestOf(
            IntStream.range(first, next)
                .<TrialScript.Trial>mapToObj(attempt -> own -> attempt(own, fit, attempt))
                .toList())
        .then(
            ended ->
                ended.change().improved() > 0
                    ? annealAndMend(ended.noise()).then(better -> restart(better, next))
                    : Script.done(fit));
  }

  private Script<TrialScript.Ended> attempt(TrialScript own, Fit fit, int attempt) {
    boolean lifts = LiftScript.suits(task);
    return lifts && attempt % LIFTS_IN != 0
        ? lift(own, fit, attempt)
        : own.restart(fit.noise(), () -> otherStart(lifts ? attempt / LIFTS_IN : attempt));
  }

  /** Every other time only the nodes about the seams, so that what is right elsewhere stays so. */
  private static Script<TrialScript.Ended> lift(TrialScript own, Fit fit, int attempt) {
    boolean local = attempt % LIFTS_IN == 2 && fit.hasManyOutliers();
    return own.lift(
        fit,
        local ? Selection.DISPUTED : Selection.ALL,
        local ? 1 + attempt / LIFTS_IN % 2 : 0,
        Ambiguity.NONE);
  }

  /** How many starts must fail to improve on this fit before it stands. */
  private int patience(Fit fit) {
    boolean tiny = task.island().size() <= TINY;
    // Among plentiful rows a fold shows in many that do not fit, or in a loud noise.
    boolean evident =
        fit.rows().isPlentiful()
            && !task.isSparse()
            && fit.relativeNoise() < QUIET
            && fit.rejectedShare() < SEAM;
    // Among fewer, its seam passes for a few outliers. Among many outliers, some nodes are misfits
    // by chance.
    boolean contradicted =
        fit.misfits() > 0
            || fit.contradictedAnchors() > 0
            || (tiny && !evident && fit.hasManyOutliers());
    if (!tiny && (evident || !fit.noise().tails().isEmpty())) {
      return fit.misfits() > WIDESPREAD * task.freeNodes() ? 3 : 0;
    } else if (!contradicted && (evident || fit.isAsPromised())) {
      return 0;
    }
    // With no sigma to hold it against, a network can hide a fold in its noise.
    return tiny
        ? (contradicted || fit.quality() == FitQuality.WORSE ? 12 : 5)
        : contradicted ? 3 : 1;
  }

  private Script<NoiseEstimate> otherStart(int attempt) {
    if (task.isAnchorFree()
        || task.anchors().count() == 0
        || attempt % 2 == (linearFirst ? 1 : 0)) {
      return PatchScript.run(task, assumed, attempt);
    } else if (attempt <= 2) {
      return GrowthScript.fromPlaced(task, assumed, Guessing.BEST, false);
    } else if (attempt <= 4) {
      return solved(new LinearScript(task).place(false), unplaced -> Script.done(assumed));
    }
    return attempt == 5 && task.island().hasSolidAnchors()
        ? fromConstraints(new LinearScript(task))
        : GrowthScript.fromPlaced(task, assumed, Guessing.flipping(0.5), false);
  }

  private Script<NoiseEstimate> fromConstraints(LinearScript linear) {
    return solved(linear.place(true), this::placeRest);
  }

  private Script<NoiseEstimate> placeRest(int unplaced) {
    return unplaced == 0
        ? Script.done(assumed.times(LINEAR_ERROR))
        : RefineScript.refine(task, Goal.TIDY, assumed)
            .then(fit -> GrowthScript.fromPlaced(task, fit.noise(), Guessing.BEST, true));
  }

  /**
   * Goes on from a linear start. One that did not converge may be folded, so a multilateration
   * replaces it.
   */
  private Script<NoiseEstimate> solved(
      Script<LinearScript.Placed> start, IntFunction<Script<NoiseEstimate>> rest) {
    return start.then(
        placed ->
            placed.solve().isConverged()
                ? rest.apply(placed.unplaced())
                : PatchScript.run(task, assumed, 0));
  }

  /**
   * Anneals, tries the mirror image where the anchors allow one, learns the errors, then repairs.
   */
  private Script<Fit> annealAndMend(NoiseEstimate noise) {
    return RefineScript.refine(task, Goal.ANNEAL, noise)
        .then(fit -> mirror(fit))
        .then(fit -> ErrorScript.learn(task, fit))
        .then(fit -> jump(fit, 0))
        .then(
            fit ->
                repair(
                    fit,
                    LiftScript.suits(task) && task.island().size() <= TINY ? MAX_REPAIRS - 1 : 0,
                    0))
        .then(
            fit ->
                fit.noise().tails().isEmpty()
                    ? Script.done(fit)
                    : RefineScript.refine(task, Goal.ANNEAL, fit.noise())
                        .then(again -> ErrorScript.learn(task, again)));
  }

  /**
   * Among many outliers a node can stick where a few of them agree. Its own search finds more that
   * do.
   */
  private Script<Fit> jump(Fit fit, int attempt) {
    if (attempt == MAX_JUMPS || !fit.hasManyOutliers()) {
      return Script.done(fit);
    }
    task.journal().phase("repair");
    return trials
        .jump(fit.noise(), Selection.DISPUTED_IN_PLACE, Ambiguity.NONE)
        .then(
            ended ->
                ended.change().adopted() == 0
                    ? Script.done(fit)
                    : after(ended, fit).then(next -> jump(next, attempt + 1)));
  }

  private Script<Fit> mirror(Fit fit) {
    if ((task.isPlain() && !task.hasFlatAnchors()) || (fit.misfits() == 0 && fit.isAsPromised())) {
      return Script.done(fit);
    }
    task.journal().phase("mirror");
    return (task.isPlain()
            ? trials.mirror(fit.noise(), task.anchors().plane(), Ambiguity.NONE)
            : DatumScript.rivals(task)
                .then(maps -> trials.moveBy(fit.noise(), maps, map -> Ambiguity.NONE)))
        .then(ended -> after(ended, fit));
  }

  /**
   * Each repair that leaves as many misfits makes the next take one more ring of nodes around them.
   */
  private Script<Fit> repair(Fit fit, int attempt, int rings) {
    if (attempt == MAX_REPAIRS
        || rings > 2
        || fit.misfits() == 0
        || fit.misfits() > task.freeNodes() / 2) {
      return Script.done(fit);
    }
    task.journal().phase("repair");
    return trials
        .repair(fit.noise(), rings)
        .then(ended -> after(ended, fit))
        .then(
            next -> repair(next, attempt + 1, next.misfits() < fit.misfits() ? rings : rings + 1));
  }

  private Script<Fit> after(TrialScript.Ended trial, Fit fit) {
    return trial.change().adopted() > 0
        ? RefineScript.refine(task, Goal.ANNEAL, trial.noise())
        : Script.done(fit);
  }
}
