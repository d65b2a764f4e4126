package org.mixloc.script.auto;

import org.mixloc.auto.AutoStep;
import org.mixloc.rounds.Rounds;

/** The linear tests of the uncertified nodes, with the certified ones held still. */
record Rigidity(Problem problem, Trials trials, Noise noise) {
  private static final int JOLTS = 2;

  /** These solves look for null vectors, so they run until rounding stops them. */
  private static final double EXACT = 1e-22;

  private static final int MAX_ITERATIONS = 3_000;

  /** Marks the nodes that can move without any row noticing. */
  void markFreeNodes() {
    Rounds rounds = problem.rounds();
    int limit = linearise();
    rounds.run(AutoStep.JOLT, JOLTS);
    rounds.run(AutoStep.JOLT_PRODUCT);
    new NormalSolver(rounds, false).solve(rounds.run(AutoStep.JOLT_OPEN), JOLTS, EXACT, 0, limit);
    rounds.run(AutoStep.TAKE_FREEDOM);
    trials.close(noise);
  }

  /** Marks the ranging nodes that fail the stress test, and says how many nodes are unsettled. */
  int markFlippingRanges() {
    Rounds rounds = problem.rounds();
    int limit = linearise();
    rounds.run(AutoStep.STRESS_PERTURB);
    new NormalSolver(rounds, false).solve(rounds.run(AutoStep.PROBE_OPEN), 1, EXACT, 0, limit);
    rounds.run(AutoStep.STRESS_SHOW);
    rounds.run(AutoStep.STRESS_SHARE);
    if (rounds.run(AutoStep.STRESS_JOLT).count(AutoStep.COUNTED) > 0) {
      rounds.run(AutoStep.STRESS_PRODUCT);
      new NormalSolver(rounds, AutoStep.STRESS_PRODUCT, AutoStep.STRESS_ADVANCE, false)
          .solve(rounds.run(AutoStep.STRESS_ADVANCE), 1, EXACT, 0, limit);
      rounds.run(AutoStep.STRESS_CLOSE);
    }
    return trials.close(noise).unsettled();
  }

  /**
   * Frees the uncertified nodes and linearises, and gives a limit on iterations that suits them.
   */
  private int linearise() {
    int region = trials.open(AutoStep.Region.UNCERTIFIED_IN_PLACE, 0);
    problem.rounds().run(AutoStep.LINEARISE, noise.weighting(true).encode());
    problem.rounds().run(AutoStep.OPEN, 0);
    return Math.min(MAX_ITERATIONS, 50 + 15 * region);
  }
}
