package org.mixloc.script.auto;

import java.util.function.UnaryOperator;
import org.mixloc.auto.AutoStep;
import org.mixloc.auto.Refinement;
import org.mixloc.auto.Regions;
import org.mixloc.fit.NoiseSums;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/** Drives Levenberg–Marquardt over the nodes that may move, and estimates the noise as it goes. */
final class Refiner {
  /** How far a refinement goes. */
  enum Goal {
    /** A few steps, to stop errors from growing along a wave. */
    TIDY(false, 3, 0.03, 25, 75),
    /** A robust loss that tightens with the residuals, until folds and outliers stand out. */
    ANNEAL(false, 30, 0.01, 100, 500),
    /** Least squares without the outliers, to the optimum. */
    POLISH(true, 40, 1e-3, 1_000, 2_500),
    /** The same, only as far as comparing two costs needs. */
    COMPARE(true, 8, 1e-2, 200, 400);

    private final boolean clipped;
    private final int steps;
    private final double accuracy;

    /** The most iterations of conjugate gradients in one step, and in all. */
    private final int iterations;

    private final int allIterations;

    Goal(boolean clipped, int steps, double accuracy, int iterations, int allIterations) {
      this.allIterations = allIterations;
      this.clipped = clipped;
      this.steps = steps;
      this.accuracy = accuracy;
      this.iterations = iterations;
    }
  }

  /**
   * Where a refinement ended.
   *
   * @param noise the scales of its last linearisation
   * @param rows that linearisation's sums
   * @param nodes the nodes' sums on it
   * @param end why it went no further
   */
  record Fit(Noise noise, Tally rows, Tally nodes, Refinement.End end) {
    Regions.Fit quality() {
      return noise.judge(rows);
    }

    boolean isAsPromised() {
      return quality() == Regions.Fit.AS_PROMISED;
    }

    int misfits() {
      return nodes.count(Refinement.MISFITS);
    }
  }

  private static final double FIRST_DAMPING = 1e-4;
  private static final double LEAST_DAMPING = 1e-11;
  private static final double MOST_DAMPING = 1e3;
  private static final double DAMPING_FACTOR = 30;

  /** Scales are renewed when they are off by more than this factor. */
  private static final double STALE_SCALE = 1.1;

  private static final int HALVINGS = 2;

  /** A negligible gain in χ² for one mode, where weak ones may hide. */
  private static final double NEGLIGIBLE = 0.02;

  private final Problem problem;
  private final Rounds rounds;

  Refiner(Problem problem) {
    this.problem = problem;
    rounds = problem.rounds();
  }

  Fit refine(Goal goal, Noise start) {
    return refine(goal, start, noise -> noise);
  }

  /** Refines, with every new estimate of the noise passed through {@code bound}. */
  Fit refine(Goal goal, Noise start, UnaryOperator<Noise> bound) {
    Noise noise = start;
    double damping = goal.clipped ? LEAST_DAMPING : FIRST_DAMPING;
    boolean settled = false;
    boolean cutShort = false;
    int firstRound = rounds.spent();
    rounds.run(AutoStep.SHOW);
    Tally rows = linearise(AutoStep.LINEARISE, noise, goal);
    for (int step = 0; ; step++) {
      Noise next = bound.apply(noise.updated(rows, goal.clipped));
      double contrast = noise.contrast(next, rows);
      // The first step moves the residuals so far that their scale need not be exact for it.
      if (contrast > (step == 0 && !goal.clipped ? 2 : STALE_SCALE)) {
        noise = next;
        rows = linearise(AutoStep.REWEIGH, noise, goal);
      }
      Tally nodes = rounds.run(AutoStep.OPEN, damping);
      settled =
          (settled && contrast < (goal.clipped ? STALE_SCALE * STALE_SCALE : 1.5))
              || damping > MOST_DAMPING;
      boolean spent = step == goal.steps || rounds.spent() - firstRound > 2 * goal.allIterations;
      // In a large network the polish takes over as soon as every node fits its sigmas.
      settled |=
          goal == Goal.ANNEAL
              && !problem.isSmall()
              && step > 0
              && nodes.count(Refinement.MISFITS) == 0
              && noise.judge(rows) == Regions.Fit.AS_PROMISED;
      if (settled || spent || rows.count(NoiseSums.MOVING) == 0) {
        Refinement.End end = settled ? Refinement.End.SETTLED : Refinement.End.OUT_OF_STEPS;
        return new Fit(noise, rows, nodes, cutShort ? Refinement.End.CUT_SHORT : end);
      }
      double cost = rows.sum(NoiseSums.COST);
      double tolerance = tolerance(goal, rows);
      int roundsBefore = rounds.spent();
      double promised =
          new NormalSolver(rounds, goal == Goal.POLISH && problem.isWeaklyAnchored())
              .solve(
                  nodes,
                  1,
                  goal.accuracy,
                  negligible(goal, rows.sum(NoiseSums.MOVING)),
                  goal.iterations);
      cutShort = rounds.spent() - roundsBefore >= 2 * goal.iterations;
      double share = 1;
      rows = move(share, noise, goal);
      for (int halving = 0;
          rows.sum(NoiseSums.COST) > cost + tolerance / 10 && share > 0;
          halving++) {
        share = halving < HALVINGS ? share / 3 : 0;
        rows = move(share, noise, goal);
      }
      double gained = cost - rows.sum(NoiseSums.COST);
      // A small gain under heavy damping says little about the weak modes, unless it is overdue.
      settled =
          share == 1
              ? promised < tolerance && damping < FIRST_DAMPING
              : share > 0 && gained < tolerance;
      damping =
          share == 1 && gained > promised / 4
              ? Math.max(LEAST_DAMPING, damping / DAMPING_FACTOR)
              : Math.max(FIRST_DAMPING, damping * (share == 0 ? DAMPING_FACTOR : 5));
    }
  }

  /**
   * The gain in χ² below which a step is the last. A gain of g moves no node by more than √g
   * sigmas, and the step that follows would be a thousand times smaller. Where the data beat their
   * sigmas, the bound tightens with them. In a large network the gain is spread over many nodes,
   * unless a few weak modes hold it; they surface only in a step with little else to gain.
   */
  private double tolerance(Goal goal, Tally rows) {
    double nodes = rows.sum(NoiseSums.MOVING);
    double fit = Math.min(1, rows.sum(NoiseSums.COST) / nodes + 1e-8);
    return switch (goal) {
      case TIDY -> nodes;
      case ANNEAL -> nodes * (0.05 + 2 * Math.min(1, nodes / 5_000));
      case COMPARE -> 0.1;
      case POLISH ->
          fit * (problem.isSmall() ? 1e-6 * nodes : problem.isWellAnchored() ? 10 * nodes : 30);
    };
  }

  /** The gain at which a linear solve may end although it has not reached its accuracy. */
  private double negligible(Goal goal, double nodes) {
    if (problem.isSmall()) {
      return 0;
    }
    return NEGLIGIBLE * (!goal.clipped ? 20 * nodes : problem.isWellAnchored() ? nodes / 2 : 1);
  }

  private Tally move(double share, Noise noise, Goal goal) {
    rounds.run(AutoStep.MOVE, share);
    return linearise(AutoStep.LINEARISE, noise, goal);
  }

  private Tally linearise(AutoStep step, Noise noise, Goal goal) {
    Tally rows = rounds.run(step, noise.weighting(goal.clipped).encode());
    rounds.residual(noise.residual(rows));
    return rows;
  }
}
