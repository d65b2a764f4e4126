package org.mixloc.stage.refine;

import java.util.function.UnaryOperator;
import org.mixloc.linear.ConjugateGradients;
import org.mixloc.linear.Preconditioner;
import org.mixloc.linear.Tolerance;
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

  /** How often a step that raises the cost is cut to a third before it is given up. */
  private static final int CUTS = 2;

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
  private double mostSigmas;

  private boolean solved = true;

  private RefineScript(
      Task task, Goal goal, NoiseEstimate start, UnaryOperator<NoiseEstimate> bound) {
    this.task = task;
    this.goal = goal;
    this.bound = bound;
    noise = start;
    preconditioner = task.preconditioner();
    control = new StepControl(goal);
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

  private Script<Fit> run() {
    return Script.ask(new Show()).then(() -> linearise(true)).then(() -> open());
  }

  /** Renews the noise if it is stale, and opens the next linear solve. */
  private Script<Fit> open() {
    NoiseEstimate next =
        forced && steps == 0 ? noise : bound.apply(noise.updated(rows, goal.isFinal));
    double contrast = noise.contrast(next, rows);
    boolean stale = contrast > (goal.isFinal ? STALE_WEIGHT : STALE_SCALE);
    noise = stale ? next : noise;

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
        !goal.isFinal
            && goal != Goal.TIDY
            && isFirm()
            && steps > 0
            && noise.judge(rows) == FitQuality.AS_PROMISED;
    boolean fits = promised && opened.unfit() == 0;
    boolean spent =
        steps == goal.steps || task.journal().rounds() - firstRound > 2 * goal.allIterations;
    if (control.isSettled() || fits) {
      return end(opened, Convergence.SETTLED);
    } else if (control.hasRunAway() && goal == Goal.POLISH) {
      return measureStall();
    } else if (control.hasRunAway() || spent || rows.moving() == 0) {
      return end(opened, Convergence.MOVING);
    }
    steps++;
    RowSums before = rows;
    return solve(opened)
        .then(gain -> search(before, 1, 0).peek(share -> adjust(before, gain, share)))
        .then(() -> open());
  }

  /** Gives the gain that the step promises. One that was cut short is still a step downhill. */
  private Script<Double> solve(RefineSteps.Opened opened) {

    Tolerance tolerance = goal.tolerance(rows, isPlain(), task.isWellAnchored());

    return ConjugateGradients.solve(
            opened.residual(),
            1,
            goal == Goal.TIDY || 2 * rows.moving() < task.freeNodes()
                ? Preconditioner.BLOCK_JACOBI
                : preconditioner,
            tolerance)
        .peek(summary -> solved = summary.isConverged())
        .then(
            summary ->
                Script.when(task.hasBodies(), RefineSteps::shareTurns)
                    .map(unused -> summary.gain()));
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
    control.note(
        before, rows, promised, share, mostSigmas / Math.sqrt(task.dimension()), isPlain());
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
    return Script.ask(new RefineSteps.Move(share))
        .peek(longest -> mostSigmas = longest.sigmas())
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
