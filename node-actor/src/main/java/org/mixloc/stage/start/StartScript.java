package org.mixloc.stage.start;

import java.util.function.IntFunction;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.errors.ErrorScript;
import org.mixloc.stage.lift.LiftScript;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.FitQuality;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.stage.trial.Entrants;
import org.mixloc.stage.trial.Stake;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.stage.wave.GrowthScript;
import org.mixloc.stage.wave.Guessing;

/**
 * Finds the basin of the best fit, from no guess. It makes the likeliest start, repairs the regions
 * that rows contradict, and tries other starts while the fit falls short of what was promised.
 */
public final class StartScript {
  /**
   * With more free nodes an anchor than this, the constraints are too ill-conditioned to go first.
   */
  private static final int NODES_PER_ANCHOR = 60;

  /** Below this size even few anchors are enough. */
  private static final int TINY = 200;

  /** A large or dirty network starts over only if this share of its nodes is contradicted. */
  private static final double WIDESPREAD = 0.02;

  /** Residuals after the linear start are about this many times the noise. */
  private static final double LINEAR_ERROR = 3;

  private static final int MAX_REPAIRS = 8;
  private static final int MAX_JUMPS = 4;

  /** No new start is made after this many rounds: a network that needs more is barely rigid. */
  private static final int ROUND_BUDGET = 16_000;

  /** Where the nodes can be lifted, all but one in this many starts are made so. */
  private static final int LIFTS_IN = 3;

  private final Task task;
  private final TrialScript trials;
  private final LinearScript linear;
  private final NoiseEstimate assumed;
  private boolean linearFirst;

  private StartScript(Task task, TrialScript trials) {
    this.task = task;
    this.trials = trials;
    linear = new LinearScript(task);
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
    boolean anchored =
        task.island().hasSolidAnchors()
            && task.freeNodes() <= Math.max(TINY, NODES_PER_ANCHOR * task.anchors().count());
    return improve(
        (anchored ? linear.hasCliques() : Script.done(false))
            .peek(cliques -> linearFirst = cliques)
            .then(() -> linearFirst ? fromConstraints() : GrowthScript.fromSeed(task, assumed, 0)));
  }

  private Script<Fit> improve(Script<NoiseEstimate> placing) {
    return placing
        .peek(noise -> task.journal().phase("anneal"))
        .then(noise -> annealAndMend(noise))
        .then(fit -> restart(fit, 1, 0));
  }

  private Script<Fit> restart(Fit fit, int attempt, int failures) {
    if (failures >= patience(fit) || task.journal().rounds() >= ROUND_BUDGET) {
      return Script.done(fit);
    }
    task.journal().phase("restart");
    boolean lifts = LiftScript.suits(task);
    return (lifts && attempt % LIFTS_IN != 0
            ? lift(fit, attempt)
            : trials.restart(fit.noise(), () -> otherStart(lifts ? attempt / LIFTS_IN : attempt)))
        .then(
            ended ->
                ended.change().improved() > 0
                    ? annealAndMend(ended.noise()).then(better -> restart(better, attempt + 1, 0))
                    : restart(fit, attempt + 1, failures + 1));
  }

  /** Every other time only the nodes about the seams, so that what is right elsewhere stays so. */
  private Script<TrialScript.Ended> lift(Fit fit, int attempt) {
    boolean local = attempt % LIFTS_IN == 2 && fit.hasManyOutliers();
    return trials.lift(
        fit,
        local ? Entrants.DISPUTED : Entrants.ALL,
        local ? 1 + attempt / LIFTS_IN % 2 : 0,
        Stake.NONE);
  }

  /** How many starts in a row may fail to improve on this fit before it stands. */
  private int patience(Fit fit) {
    // A fold's seam passes for a few outliers. Among many, some nodes are misfits by chance.

    boolean contradicted =
        fit.misfits() > 0
            || fit.contradictedAnchors() > 0
            || (task.island().size() <= TINY && fit.hasManyOutliers());
    if (!task.isSmall() || (task.island().size() > TINY && !fit.noise().tails().isEmpty())) {
      return fit.misfits() > WIDESPREAD * task.freeNodes() ? 2 : 0;
    } else if (!contradicted && fit.isAsPromised()) {
      return 0;
    }
    // With no sigma to hold it against, a small network can hide a fold in its noise.
    return task.island().size() <= TINY
        ? (contradicted || fit.quality() == FitQuality.WORSE ? 12 : 5)
        : contradicted ? 3 : 1;
  }

  private Script<NoiseEstimate> otherStart(int attempt) {
    if (task.isAnchorFree() || attempt % 2 == (linearFirst ? 1 : 0)) {
      return GrowthScript.fromSeed(task, assumed, attempt);
    } else if (attempt <= 2) {
      return GrowthScript.fromPlaced(task, assumed, Guessing.BEST, false);
    } else if (attempt <= 4) {
      return solved(linear.place(false), unplaced -> Script.done(assumed));
    }
    return attempt == 5 && task.island().hasSolidAnchors()
        ? fromConstraints()
        : GrowthScript.fromPlaced(task, assumed, Guessing.flipping(0.5), false);
  }

  private Script<NoiseEstimate> fromConstraints() {
    return solved(linear.place(true), this::placeRest);
  }

  private Script<NoiseEstimate> placeRest(int unplaced) {
    return unplaced == 0
        ? Script.done(assumed.times(LINEAR_ERROR))
        : RefineScript.refine(task, Goal.TIDY, assumed)
            .then(fit -> GrowthScript.fromPlaced(task, fit.noise(), Guessing.BEST, true));
  }

  /**
   * Goes on from a linear start. One that did not converge may be folded, so a wave replaces it.
   */
  private Script<NoiseEstimate> solved(
      Script<LinearScript.Placed> start, IntFunction<Script<NoiseEstimate>> rest) {
    return start.then(
        placed ->
            placed.solve().isConverged()
                ? rest.apply(placed.unplaced())
                : GrowthScript.fromSeed(task, assumed, 0));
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
        .jump(fit.noise(), Entrants.DISPUTED_IN_PLACE, Stake.NONE)
        .then(
            ended ->
                ended.change().adopted() == 0
                    ? Script.done(fit)
                    : after(ended, fit).then(next -> jump(next, attempt + 1)));
  }

  private Script<Fit> mirror(Fit fit) {
    if (!task.hasFlatAnchors() || (fit.misfits() == 0 && fit.isAsPromised())) {
      return Script.done(fit);
    }
    task.journal().phase("mirror");
    return trials
        .mirror(fit.noise(), task.anchors().plane(), Stake.NONE)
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
