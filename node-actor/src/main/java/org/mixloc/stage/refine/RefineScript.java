package org.mixloc.stage.refine;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mixloc.linear.ConjugateGradients;
import org.mixloc.linear.Preconditioner;
import org.mixloc.linear.SolveSummary;
import org.mixloc.linear.Tolerance;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.Convergence;
import org.mixloc.state.Show;

/** Levenberg–Marquardt over the nodes that may move. It estimates the noise as it goes. */
public final class RefineScript {
  /** A robust fit's scales are renewed when they are off by more than this factor. */
  private static final double STALE_SCALE = 1.1;

  /**
   * Those of least squares weigh one kind against another, and 1% in them is 0.01 sigma in a place.
   */
  private static final double STALE_WEIGHT = 1.01;

  /** The first step moves the residuals so far that their scale need not be exact for it. */
  static final double STALE_START = 2;

  /** How often a step that raises the cost is cut to a third before it is given up. */
  private static final int CUTS = 2;

  /** Fewer moving nodes than this are too few groups for a coarse correction to pay. */
  private static final int FEW_MOVING = 64;

  /**
   * Among this many, an estimated scale is no longer that of a few nodes which are still settling.
   */
  private static final int MANY_MOVING = 500;

  private final Task task;
  private final Preconditioner preconditioner;
  private final Goal goal;
  private final UnaryOperator<NoiseEstimate> bound;
  private final StepControl control;
  private final int firstRound;
  private final boolean forced;
  private NoiseEstimate noise;
  private RowSums rows = RowSums.NONE;
  private int steps;
  private double mostBlurs;

  /** Whether the last step was a full and undamped one of a polish of all free nodes. */
  private boolean thorough;

  private boolean solved = true;

  /** The share of its gain that the last linear solve may have left. */
  private double accuracy;

  /** Whether this is the work of a {@link Focus}. */
  private boolean narrowed;

  /** Whether this anneals all free nodes, and may still {@link #handOver}. */
  private boolean mayNarrow;

  private RefineScript(
      Task task, Goal goal, NoiseEstimate start, UnaryOperator<NoiseEstimate> bound) {
    this.task = task;
    this.goal = goal;
    this.bound = bound;
    noise = start;
    preconditioner = task.preconditioner();
    control = new StepControl(goal, !task.isWellAnchored());
    // Scales that were asked for are used before they are tightened.
    forced = !goal.isFinal && start.core().length > 0;
    firstRound = task.journal().rounds();
  }

  public static Script<Fit> refine(Task task, Goal goal, NoiseEstimate start) {
    return refine(task, goal, start, noise -> noise);
  }

  /** Refines, with every new estimate of the noise passed through {@code bound}. */
  public static Script<Fit> refine(
      Task task, Goal goal, NoiseEstimate start, UnaryOperator<NoiseEstimate> bound) {
    return Script.defer(() -> new RefineScript(task, goal, start, bound).run());
  }

  /** The rest of an {@link IslandAnneal} that has taken so many steps. */
  static Script<Fit> annealAll(Task task, NoiseEstimate start, int steps) {
    return Script.defer(
        () -> {
          RefineScript script = new RefineScript(task, Goal.ANNEAL, start, noise -> noise);
          script.steps = steps;
          script.mayNarrow = true;
          return script.run();
        });
  }

  /**
   * Anneals only the nodes with this work, in an island whose rows are as promised. If that mends
   * them, the polish does the rest.
   */
  static Script<Fit> handOver(
      Task task,
      Focus.Work work,
      NoiseEstimate noise,
      RowSums rows,
      Supplier<Script<Fit>> otherwise) {
    return narrow(task, Goal.ANNEAL, work, noise)
        .then(
            local ->
                local.misfits() == 0 && local.convergence() == Convergence.SETTLED
                    ? Script.done(new Fit(noise, rows, 0, 0, Convergence.SETTLED))
                    : otherwise.get());
  }

  private static Script<Fit> narrow(Task task, Goal goal, Focus.Work work, NoiseEstimate noise) {
    return Focus.on(
        work,
        () -> {
          RefineScript local = new RefineScript(task, goal, noise, unused -> noise);
          local.narrowed = true;
          return local.run();
        });
  }

  private Script<Fit> run() {
    return Script.ask(new Show()).then(() -> linearise(true)).then(() -> open());
  }

  /** Renews the noise if it is stale, and opens the next linear solve. */
  private Script<Fit> open() {
    NoiseEstimate next =
        forced && steps == 0 ? noise : bound.apply(noise.updated(rows, goal.isFinal));
    double contrast = noise.contrast(next, rows);
    boolean stale =
        contrast > (goal.isFinal ? STALE_WEIGHT : steps == 0 ? STALE_START : STALE_SCALE);
    noise = stale ? next : noise;
    if (stale) {
      control.forgetPromise();
    }
    if (!(contrast < (goal.isFinal ? STALE_WEIGHT : 1.5))) {
      control.unsettle();
    }
    return Script.when(stale, () -> linearise(false))
        .thenAsk(new RefineSteps.Open(control.damping()))
        .then(opened -> stepOrStop(opened));
  }

  private Script<Fit> stepOrStop(RefineSteps.Opened opened) {
    // Among plentiful rows the polish takes over as soon as every node fits its sigmas.
    boolean promised =
        goal == Goal.ANNEAL && isFirm() && steps > 0 && noise.judge(rows) == FitQuality.AS_PROMISED;
    boolean fits = promised && opened.unfit() == 0;
    boolean spent =
        steps == goal.steps || task.journal().rounds() - firstRound > 2 * goal.allIterations;
    boolean narrows =
        thorough
            && (narrowed ? opened.restless() == 0 : Focus.pays(opened.restless(), rows.moving()));
    if (control.isSettled() || fits || (narrows && opened.restless() == 0)) {
      return end(opened, Convergence.SETTLED);
    } else if (control.hasRunAway() && goal == Goal.POLISH) {
      return measureStall();
    } else if (control.hasRunAway() || spent || rows.moving() == 0) {
      return end(opened, Convergence.MOVING);
    }
    steps++;
    if (narrows) {
      return focus();
    } else if (promised && mayHandOver(opened)) {
      mayNarrow = false;
      return handOver(
          task, Focus.Work.UNFIT, noise, rows, () -> linearise(true).then(() -> open()));
    }
    RowSums before = rows;
    return solve(opened)
        .then(
            gain ->
                search(before, 1, 0)
                    .peek(share -> adjust(before, gain, share))
                    .then(share -> Script.when(share == 1, () -> stretch(before, gain))))
        .then(() -> open());
  }

  /** Stretches or cuts a full step, unless that turns out worse. */
  private Script<Nothing> stretch(RowSums before, double promised) {
    double full = rows.cost();
    double share = control.bestShare(before, rows, promised);
    return Script.when(
        share != 1, () -> move(share).then(() -> Script.when(rows.cost() > full, () -> move(1))));
  }

  private boolean mayHandOver(RefineSteps.Opened opened) {
    return mayNarrow
        && isPlain()
        && opened.contradictedAnchors() == 0
        && !rows.hasManyOutliers()
        && Focus.pays(opened.unfit(), rows.moving());
  }

  private Script<Fit> focus() {
    return narrow(task, goal, Focus.Work.RESTLESS, noise)
        .then(
            local ->
                linearise(true)
                    .then(
                        () ->
                            local.convergence() == Convergence.SETTLED
                                ? open()
                                : Script.ask(new RefineSteps.Open(control.damping()))
                                    .then(opened -> end(opened, local.convergence()))));
  }

  /** Gives the gain that the step promises. One that was cut short is still a step downhill. */
  private Script<Double> solve(RefineSteps.Opened opened) {
    boolean whole = rows.moving() == task.freeNodes();
    Tolerance tolerance =
        goal.tolerance(rows, isPlain(), narrowed, whole && isPlain() && task.isBroad());
    accuracy = tolerance.relative();
    // Where only some move, those about them hold them as firmly as anchors would.
    boolean stiff = rows.moving() < FEW_MOVING || (task.isWellAnchored() && !whole);
    return ConjugateGradients.solve(
            opened.residual(),
            1,
            goal == Goal.TOUCH || goal == Goal.TIDY || stiff
                ? Preconditioner.BLOCK_JACOBI
                : preconditioner,
            tolerance)
        .peek(summary -> solved = summary.isConverged())
        .map(SolveSummary::gain);
  }

  /** Whether the rows are plentiful, and their scale can be relied on. */
  private boolean isFirm() {
    return rows.isPlentiful() && (noise.isGiven(rows) || rows.moving() >= MANY_MOVING);
  }

  /** Whether they have no tail either, so that a linearisation holds well. */
  private boolean isPlain() {
    return isFirm() && noise.tails().isEmpty();
  }

  /** Moves by the largest share of the step that does not raise the cost, and gives that share. */
  private Script<Double> search(RowSums before, double share, int cuts) {
    return move(share)
        .then(
            () ->
                share > 0 && !control.accepts(before, rows)
                    ? search(before, cuts < CUTS ? share / 3 : 0, cuts + 1)
                    : Script.done(share));
  }

  private void adjust(RowSums before, double promised, double share) {
    control.note(before, rows, promised, share, mostBlurs / Math.sqrt(task.dimension()), isPlain());
    thorough =
        goal == Goal.POLISH
            && control.wasUndamped()
            && solved
            && (narrowed || rows.moving() == task.freeNodes())
            && noise.bias().radioSigma() == 0;
  }

  /**
   * Damping runs away at the optimum, where rounding hides every gain, and also where the fit is
   * stuck. An undamped step tells which, and tells each node how far it has to go. It is not taken.
   */
  private Script<Fit> measureStall() {
    RefineSteps.Open undamped = new RefineSteps.Open(StepControl.LEAST_DAMPING);
    // The last step to open used up the mail that opening needs.
    return linearise(false)
        .thenAsk(undamped)
        .then(opened -> solve(opened))
        .then(
            promised ->
                move(0)
                    .thenAsk(undamped)
                    .then(
                        opened ->
                            end(
                                opened,
                                control.isNegligible(promised, rows)
                                    ? Convergence.SETTLED
                                    : Convergence.MOVING)));
  }

  private Script<Fit> end(RefineSteps.Opened opened, Convergence convergence) {
    return Script.done(
        new Fit(
            noise,
            rows,
            opened.misfits(),
            opened.contradictedAnchors(),
            solved ? convergence : Convergence.CUT_SHORT));
  }

  private Script<RowSums> move(double share) {
    return Script.ask(new RefineSteps.Move(share, accuracy))
        .peek(longest -> mostBlurs = longest.blurs())
        .then(() -> linearise(true));
  }

  private Script<RowSums> linearise(boolean moved) {
    return Script.ask(new RefineSteps.Linearise(noise.weighting(goal.isFinal), moved))
        .peek(
            sums -> {
              rows = sums;
              task.journal().residual(noise.residual(sums));
            });
  }
}
