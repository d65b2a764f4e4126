package org.mixloc.stage.refine;

import java.util.function.UnaryOperator;
import org.mixloc.linear.ConjugateGradients;
import org.mixloc.linear.Preconditioner;
import org.mixloc.linear.SolveSummary;
import org.mixloc.linear.Tolerance;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Convergence;
import org.mixloc.state.Show;

/** Levenberg–Marquardt over the nodes that may move. It estimates the noise as it goes. */
public final class RefineScript {
  private static final double FIRST_DAMPING = 1e-4;
  private static final double LEAST_DAMPING = 1e-13;
  private static final double MOST_DAMPING = 1e3;
  private static final double DAMPING_FACTOR = 30;

  /** A robust fit's scales are renewed when they are off by more than this factor. */
  private static final double STALE_SCALE = 1.1;

  /**
   * Those of least squares weigh one kind against another, and 1% in them is 0.01 sigma in a place.
   */
  private static final double STALE_WEIGHT = 1.01;

  /** A change in the cost below this share of it may be rounding, or that of the weights. */
  private static final double ROUNDING = 1e-7;

  /** How often a step that raises the cost is cut to a third before it is given up. */
  private static final int CUTS = 2;

  /** A full step stands if its gain is within this share of its promise. */
  private static final double CURVED = 0.25;

  /** No step is stretched by more than this factor. */
  private static final double LONGEST_SHARE = 3;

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
  private final int firstRound;
  private final boolean forced;
  private NoiseEstimate noise;
  private RowSums rows = RowSums.NONE;
  private double damping;
  private int steps;
  private double earlierGain = Double.MIN_NORMAL;
  private double mostBlurs;

  /** A step may bend the network only from below this cost, which the last such step promised. */
  private double due = Double.POSITIVE_INFINITY;

  private boolean mayBend;
  private boolean settled;

  /** Whether the last step was a full and undamped one of a polish of all free nodes. */
  private boolean thorough;

  private boolean solved = true;

  /** The share of its gain that the last linear solve may have left. */
  private double accuracy;

  /** Whether this is the work of a {@link Focus}. */
  private boolean narrowed;

  /** Whether this is {@link #annealIsland}, and may still hand over. */
  private boolean opening;

  private RefineScript(
      Task task, Goal goal, NoiseEstimate start, UnaryOperator<NoiseEstimate> bound) {
    this.task = task;
    this.goal = goal;
    this.bound = bound;
    noise = start;
    preconditioner = task.preconditioner();
    mayBend = goal == Goal.POLISH && !task.isWellAnchored();
    // Scales that were asked for are used before they are tightened.
    forced = !goal.isFinal && start.core().length > 0;
    damping = goal.isFinal ? LEAST_DAMPING : FIRST_DAMPING;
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

  /**
   * Anneals all free nodes, on the way to a polish. A fit that is as promised, with no misfit and
   * few outliers, may have its sums from before the last nodes moved, and the nodes may hold no
   * equations.
   */
  public static Script<Fit> annealIsland(Task task, NoiseEstimate start) {
    return Script.defer(
        () -> {
          RefineScript script = new RefineScript(task, Goal.ANNEAL, start, noise -> noise);
          script.opening = true;
          return script.run();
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
    // The first step moves the residuals so far that their scale need not be exact for it.
    boolean stale = contrast > (goal.isFinal ? STALE_WEIGHT : steps == 0 ? 2 : STALE_SCALE);
    noise = stale ? next : noise;
    due = stale ? Double.POSITIVE_INFINITY : due;
    settled &= contrast < (goal.isFinal ? STALE_WEIGHT : 1.5);
    return Script.when(stale || isLeavingStart(), () -> linearise(false))
        .thenAsk(new RefineSteps.Open(damping))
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
    if (settled || fits || (narrows && opened.restless() == 0)) {
      return end(opened, Convergence.SETTLED);
    } else if (damping > MOST_DAMPING && goal == Goal.POLISH) {
      return measureStall();
    } else if (damping > MOST_DAMPING || spent || rows.moving() == 0) {
      return end(opened, Convergence.MOVING);
    }
    steps++;
    if (narrows) {
      return focus();
    } else if (promised && mayHandOver(opened)) {
      return handOver();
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

  /**
   * Where the rows curve, or their weights shift, step after step goes too far or not far enough. A
   * parabola through the gain that a full step really made says how far to go.
   */
  private Script<Nothing> stretch(RowSums before, double promised) {
    double full = rows.cost();
    double kept = (before.cost() - full) / promised;
    return Script.when(
        goal == Goal.POLISH && !settled && kept > 0 && Math.abs(kept - 1) > CURVED,
        () ->
            move(1 / Math.max(1 / LONGEST_SHARE, 2 - kept))
                .then(() -> Script.when(rows.cost() > full, () -> move(1))));
  }

  private Script<Fit> narrow() {
    RefineScript local = new RefineScript(task, goal, noise, unused -> noise);
    local.narrowed = true;
    return local.run();
  }

  private boolean mayHandOver(RefineSteps.Opened opened) {
    return opening
        && isPlain()
        && opened.contradictedAnchors() == 0
        && !rows.hasManyOutliers()
        && Focus.pays(opened.unfit(), rows.moving());
  }

  /** Goes on with the unfit nodes alone. If that mends them, the polish does the rest. */
  private Script<Fit> handOver() {
    opening = false;
    return Focus.on(Focus.Work.UNFIT, this::narrow)
        .then(
            local ->
                local.misfits() == 0 && local.convergence() == Convergence.SETTLED
                    ? Script.done(new Fit(noise, rows, 0, 0, Convergence.SETTLED))
                    : linearise(true).then(() -> open()));
  }

  private Script<Fit> focus() {
    return Focus.on(Focus.Work.RESTLESS, this::narrow)
        .then(
            local ->
                linearise(true)
                    .then(
                        () ->
                            local.convergence() == Convergence.SETTLED
                                ? open()
                                : Script.ask(new RefineSteps.Open(damping))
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
                share > 0 && rises(before) && !bends(before)
                    ? search(before, cuts < CUTS ? share / 3 : 0, cuts + 1)
                    : Script.done(share));
  }

  private boolean rises(RowSums before) {
    return rows.cost() > before.cost() + goal.lastGain(before) / 10 + ROUNDING * before.cost();
  }

  /**
   * A straight step along a bend stretches every link a little, which the next step undoes. So the
   * cost may rise by less than the noise explains, for as long as it then falls as was promised.
   */
  private boolean bends(RowSums before) {
    mayBend &= before.cost() <= due && rows.cost() < 2 * before.cost() && rows.isPlentiful();
    return mayBend;
  }

  private void adjust(RowSums before, double promised, double share) {
    double gained = before.cost() - rows.cost();
    due = rises(before) ? before.cost() - promised / 4 : due;
    // A small gain under damping says little about the weak modes, unless it is overdue.
    double faint = mayBend ? LEAST_DAMPING : FIRST_DAMPING / 2;
    // Where the rows curve, a step gains more or less than it promised, and leaves that much
    // undone.
    double shrinking = Math.max(promised / earlierGain, Math.abs(gained / promised - 1));
    settled =
        share == 1
            ? goal.isLast(
                    before, promised, shrinking, mostBlurs / Math.sqrt(task.dimension()), isPlain())
                && damping <= faint
            : share > 0 && gained < goal.lastGain(before);

    thorough =
        goal == Goal.POLISH
            && share == 1
            && damping <= faint
            && solved
            && (narrowed || rows.moving() == task.freeNodes())
            && noise.bias().radioSigma() == 0;
    earlierGain = promised;
    damping =
        share == 1 && (gained > promised / 4 || mayBend)
            ? Math.max(LEAST_DAMPING, damping / DAMPING_FACTOR)
            : Math.max(FIRST_DAMPING, damping * (share == 0 ? DAMPING_FACTOR : 5));
  }

  /**
   * Damping runs away at the optimum, where rounding hides every gain, and also where the fit is
   * stuck. An undamped step tells which, and tells each node how far it has to go. It is not taken.
   */
  private Script<Fit> measureStall() {
    RefineSteps.Open undamped = new RefineSteps.Open(LEAST_DAMPING);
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
                                promised < goal.lastGain(rows) + ROUNDING * rows.cost()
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
        .then(
            () ->
                isLeavingStart()
                    ? sum(new RefineSteps.Evaluate(noise.weighting(goal.isFinal)))
                    : linearise(true));
  }

  /**
   * The first step from a start leaves the scales stale, so equations with them would be in vain.
   */
  private boolean isLeavingStart() {
    return opening && steps == 1;
  }

  private Script<RowSums> linearise(boolean moved) {
    return sum(new RefineSteps.Linearise(noise.weighting(goal.isFinal), moved));
  }

  private Script<RowSums> sum(AutoStep<RowSums> step) {
    return Script.ask(step)
        .peek(
            sums -> {
              rows = sums;
              task.journal().residual(noise.residual(sums));
            });
  }
}
