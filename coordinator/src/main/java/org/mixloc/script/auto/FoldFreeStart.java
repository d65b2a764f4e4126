package org.mixloc.script.auto;

import org.mixloc.auto.AutoStep;
import org.mixloc.auto.Refinement;
import org.mixloc.rounds.Rounds;

/**
 * Finds the basin of the best fit, from no guess. It makes the likeliest start, repairs the regions
 * that rows contradict, and tries other starts while the fit falls short of what was promised.
 */
final class FoldFreeStart {
  /**
   * With more free nodes an anchor than this, the constraints are too ill-conditioned to go first.
   */
  private static final int NODES_PER_ANCHOR = 60;

  /** Below this size even few anchors are enough. */
  private static final int TINY = 200;

  /** A large network starts over only if this share of its nodes is contradicted. */
  private static final double WIDESPREAD = 0.02;

  /** Residuals after the linear start are about this many times the noise. */
  private static final double LINEAR_ERROR = 3;

  private static final int MAX_REPAIRS = 8;

  /** No new start is made after this many rounds: a network that needs more is barely rigid. */
  private static final int ROUND_BUDGET = 8_000;

  private final Problem problem;
  private final Rounds rounds;
  private final Refiner refiner;
  private final LinearStarter linear;
  private final Grower grower;
  private final Trials trials;
  private final Noise assumed;

  FoldFreeStart(Problem problem, Trials trials) {
    this.problem = problem;
    this.trials = trials;
    rounds = problem.rounds();
    refiner = new Refiner(problem);
    linear = new LinearStarter(problem);
    grower = new Grower(problem);
    assumed = Noise.assumed(problem.typicalLength());
  }

  Refiner.Fit run() {
    rounds.phase("start");
    boolean linearFirst =
        problem.group().hasSolidAnchors()
            && problem.freeNodes()
                <= Math.max(TINY, NODES_PER_ANCHOR * problem.group().anchors().count())
            && linear.hasCliques();
    Noise noise = linearFirst ? fromConstraints() : grower.fromSeed(assumed, 0);
    rounds.phase("anneal");
    Refiner.Fit fit = mend(refiner.refine(Refiner.Goal.ANNEAL, noise));
    int failures = 0;
    for (int attempt = 1; failures < patience(fit) && rounds.spent() < ROUND_BUDGET; attempt++) {
      rounds.phase("restart");
      int which = attempt;
      Trials.Change change = trials.restart(fit.noise(), () -> otherStart(which, linearFirst));
      failures = change.improved() > 0 ? 0 : failures + 1;
      fit = change.improved() > 0 ? mend(refiner.refine(Refiner.Goal.ANNEAL, change.noise())) : fit;
    }
    return fit;
  }

  /** How many starts in a row may fail to improve on this fit before it stands. */
  private int patience(Refiner.Fit fit) {
    boolean contradicted =
        fit.misfits() > 0 || fit.nodes().count(Refinement.CONTRADICTED_ANCHORS) > 0;
    if (!problem.isSmall()) {
      return fit.misfits() > WIDESPREAD * problem.freeNodes() ? 2 : 0;
    } else if (!contradicted && fit.isAsPromised()) {
      return 0;
    }
    // With no sigma to hold it against, a small network can hide a fold in its noise.
    return problem.group().size() <= TINY ? 5 : contradicted ? 3 : 1;
  }

  private Noise otherStart(int attempt, boolean linearFirst) {
    if (problem.isAnchorFree() || attempt % 2 == (linearFirst ? 1 : 0)) {
      return grower.fromSeed(assumed, attempt);
    } else if (attempt <= 2) {
      return grower.fromPlaced(assumed, -1, false);
    } else if (attempt <= 4) {
      linear.place(false);
      return assumed;
    }
    return attempt == 5 && problem.group().hasSolidAnchors()
        ? fromConstraints()
        : grower.fromPlaced(assumed, 0.5, false);
  }

  private Noise fromConstraints() {
    if (linear.place(true) == 0) {
      return assumed.times(LINEAR_ERROR);
    }
    return grower.fromPlaced(refiner.refine(Refiner.Goal.TIDY, assumed).noise(), -1, true);
  }

  /** Tries the mirror image where the anchors allow one, then repairs in widening rings. */
  private Refiner.Fit mend(Refiner.Fit start) {
    Refiner.Fit fit = start;
    if (problem.hasFlatAnchors() && (fit.misfits() > 0 || !fit.isAsPromised())) {
      rounds.phase("mirror");
      fit =
          after(
              trials.mirror(fit.noise(), problem.group().anchors().plane(), AutoStep.Doubt.NONE),
              fit);
    }
    int rings = 0;
    for (int attempt = 0; attempt < MAX_REPAIRS && fit.misfits() > 0 && rings <= 2; attempt++) {
      if (fit.misfits() > problem.freeNodes() / 2) {
        break;
      }
      rounds.phase("repair");
      Trials.Change change = trials.repair(fit.noise(), rings);
      int before = fit.misfits();
      fit = after(change, fit);
      rings += fit.misfits() < before ? 0 : 1;
    }
    return fit;
  }

  private Refiner.Fit after(Trials.Change change, Refiner.Fit fit) {
    return change.adopted() > 0 ? refiner.refine(Refiner.Goal.ANNEAL, change.noise()) : fit;
  }
}
