package org.mixloc.stage.start;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Strategy;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.DatumScript;
import org.mixloc.stage.errors.ErrorScript;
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
import org.mixloc.state.AutoStep;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * Finds the basin of the best fit, from no guess. It makes the likeliest start, repairs the regions
 * that rows contradict, and starts over while the fit may be a fold.
 */
public final class StartScript {
  /** Among plentiful rows, this share of contradicted nodes shows a fold. */
  private static final double WIDESPREAD = 0.02;

  /** A noise below this share of a link, and fewer outliers than that of the rows, hide no seam. */
  private static final double QUIET = 0.03;

  private static final double SEAM = 0.08;

  /** Residuals after the linear start are about this many times the noise. */
  private static final double LINEAR_ERROR = 3;

  /** A repair takes at most so many rings of nodes around those that are contradicted. */
  private static final int MOST_RINGS = 2;

  /** Of each so many restarts one grows from a seed, and the others are lifted if they can be. */
  private static final int CYCLE = 3;

  /** The most restarts that run side by side, and the most sets of them. */
  private static final int WIDEST_SET = 4 * CYCLE;

  private static final int MOST_SETS = 4;

  /** Counts the free nodes that have a free neighbour. Only they can fold. */
  record Linked() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      Neighbours around = node.neighbours();
      return !node.isAnchor() && around.any(slot -> !around.isPinned(slot));
    }
  }

  private final Task task;
  private final TrialScript trials;
  private final NoiseEstimate assumed;

  private StartScript(Task task, TrialScript trials) {
    this.task = task;
    this.trials = trials;
    assumed = NoiseEstimate.assumed(task.typicalLength(), task.options().robust());
  }

  public static Script<Fit> run(Task task, TrialScript trials) {
    StartScript script = new StartScript(task, trials);
    return Script.defer(() -> script.improve(script.place()));
  }

  /** The same, where all but {@code unplaced} nodes hold a position from an earlier fit. */
  public static Script<Fit> fromGuesses(Task task, TrialScript trials, int unplaced) {
    StartScript script = new StartScript(task, trials);
    return Script.defer(() -> script.improve(script.placeRest(unplaced)));
  }

  /** The same, where all nodes hold positions that were fitted to other anchors with this noise. */
  public static Script<Fit> again(Task task, TrialScript trials, NoiseEstimate noise) {
    return new StartScript(task, trials).improve(Script.done(noise));
  }

  /** Gives every node a position, and returns the noise that it met. */
  private Script<NoiseEstimate> place() {
    task.journal().phase("start");
    if (DatumStart.hasRoughPlaces(task)) {
      return DatumStart.takeRoughPlaces(task).then(unplaced -> placeRest(unplaced.nodes()));
    }
    Script<OptionalInt> linear =
        task.uses(Strategy.LINEAR_START)
            ? LinearScript.run(task)
            : Script.done(OptionalInt.empty());
    return linear.then(
        unplaced ->
            unplaced.isPresent()
                ? placeRest(unplaced.getAsInt())
                : PatchScript.run(task, assumed, 0));
  }

  private Script<NoiseEstimate> placeRest(int unplaced) {
    return unplaced == 0
        ? Script.done(assumed.times(LINEAR_ERROR))
        : RefineScript.refine(task, Goal.TIDY, assumed)
            .then(fit -> GrowthScript.fromPlaced(task, fit.noise(), Guessing.BEST));
  }

  private Script<Fit> improve(Script<NoiseEstimate> placing) {
    return placing
        .peek(noise -> task.journal().phase("anneal"))
        .then(noise -> annealAndRepair(noise))
        .then(fit -> restart(fit, 0));
  }

  /**
   * Makes sets of other starts, after so many earlier sets, while they improve on the fit or it is
   * plainly folded.
   */
  private Script<Fit> restart(Fit fit, int sets) {
    if (sets == MOST_SETS || !task.uses(Strategy.RESTARTS)) {
      return Script.done(fit);
    }
    // Among sparse ranges a fold may strain no row enough to show.
    Script<Boolean> doubted =
        sets == 0 && task.isSparse() && !mayBeFolded(fit)
            ? Script.ask(new Linked()).map(linked -> linked.nodes() > Thresholds.TRIVIAL_REGION)
            : Script.done(mayBeFolded(fit));
    return doubted.then(again -> again ? restartSet(fit, sets) : Script.done(fit));
  }

  private Script<Fit> restartSet(Fit fit, int sets) {
    task.journal().phase("restart");
    int size = Math.max(CYCLE, Math.min(WIDEST_SET, trials.width()));
    return trials
        .bestOf(
            IntStream.rangeClosed(sets * size + 1, (sets + 1) * size)
                .<TrialScript.Trial>mapToObj(attempt -> own -> attempt(own, fit, attempt))
                .toList())
        .then(
            ended ->
                ended.change().improved() > 0
                    ? annealAndRepair(ended.noise()).then(better -> restart(better, sets + 1))
                    : isStillFolded(fit) ? restart(fit, sets + 1) : Script.done(fit));
  }

  /**
   * A lift believes every row, so among gross errors all starts grow, and expect the errors that
   * were met. Among few links those may be no more than a fold's seam. A floppy shape cannot be
   * fitted onto the anchors, so one start grows from them.
   */
  private Script<TrialScript.Ended> attempt(TrialScript own, Fit fit, int attempt) {
    boolean dirty = !fit.noise().tails().isEmpty() && !task.hasFewLinks();
    if (attempt % CYCLE != 0 && !dirty && task.uses(Strategy.LIFTING)) {
      return own.lift(fit, Selection.ALL, Ambiguity.NONE);
    }
    boolean fromAnchors = attempt == 2 && task.anchors().count() > 0 && !task.isAnchorFree();
    NoiseEstimate expected = dirty ? fit.noise() : assumed;
    return own.restart(
        fit.noise(),
        () ->
            fromAnchors
                ? GrowthScript.fromPlaced(task, expected, Guessing.BEST)
                : PatchScript.run(task, expected, attempt));
  }

  /**
   * Among plentiful rows a fold shows in many that do not fit, or in a loud noise. Among fewer, its
   * seam passes for a few outliers, or hides in a noise that no sigma checks. Fixes are always few.
   */
  private boolean mayBeFolded(Fit fit) {
    boolean evident =
        fit.rows().isPlentiful()
            && !task.isSparse()
            && fit.relativeNoise() < QUIET
            && fit.rejectedShare() < SEAM
            && (task.isPlain() || fit.quality() != FitQuality.WORSE);
    return evident
        ? fit.misfits() + fit.contradictedAnchors() > WIDESPREAD * task.freeNodes()
        : fit.misfits() + fit.contradictedAnchors() > 0
            || fit.hasManyOutliers()
            || !fit.isAsPromised();
  }

  /**
   * Whether given sigmas still speak against a fit of sparse ranges. Those have many folds, so one
   * set of starts that fails says little.
   */
  private boolean isStillFolded(Fit fit) {
    return task.isSparse()
        && (fit.isAsPromised() ? fit.hasManyOutliers() : fit.quality() == FitQuality.WORSE);
  }

  private Script<Fit> annealAndRepair(NoiseEstimate noise) {
    return RefineScript.refine(task, Goal.ANNEAL, noise)
        .then(fit -> realign(fit))
        .then(fit -> ErrorScript.learn(task, fit))
        .then(fit -> repair(fit, 0));
  }

  /** A shape that was still folded when it was laid on its fixes may have been laid mirrored. */
  private Script<Fit> realign(Fit fit) {
    if (task.isPlain() || (fit.isAsPromised() && !fit.hasManyOutliers())) {
      return Script.done(fit);
    }
    return DatumScript.better(task)
        .then(maps -> trials.moveBy(fit.noise(), maps, map -> Ambiguity.NONE))
        .then(ended -> RefineScript.refine(task, Goal.ANNEAL, ended.noise()));
  }

  /**
   * Each repair that leaves as many misfits makes the next take one more ring of nodes around them.
   */
  private Script<Fit> repair(Fit fit, int rings) {
    if (rings > MOST_RINGS
        || fit.misfits() == 0
        || fit.misfits() > task.freeNodes() / 2
        || !task.uses(Strategy.REPAIR)) {
      return Script.done(fit);
    }
    task.journal().phase("repair");
    return trials
        .repair(fit.noise(), rings)
        .then(
            ended ->
                ended.change().adopted() > 0
                    ? RefineScript.refine(task, Goal.ANNEAL, ended.noise())
                    : Script.done(fit))
        .then(next -> repair(next, next.misfits() < fit.misfits() ? rings : rings + 1));
  }
}
