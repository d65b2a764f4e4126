package org.mixloc.script.auto;

import org.mixloc.auto.AutoStep;
import org.mixloc.auto.Regions;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.rounds.Rounds;

/**
 * Decides which positions can be trusted. A wave certifies the nodes that have no other place, from
 * the anchors or, where those lie apart, from a seed. Trials then look for other places for the
 * rest.
 */
final class Audit {
  private static final int MAX_SEEDS = 6;

  /** A wave this wide is likely to go on without cues. */
  private static final int QUICK_WIDTH = 20;

  /** A seed's wave is worth trying while this share of the nodes is uncertified. */
  private static final double WORTH_A_SEED = 0.05;

  /** Certified nodes thinner than this share of their length let a shape turn about them. */
  private static final double IN_LINE = 0.01;

  /** The cosine above which two planes count as parallel. */
  private static final double PARALLEL = 0.98;

  /** For each challenge in turn: the share of nodes that is spared, and the chance of a flip. */
  private static final double[][] CHALLENGES = {
    {0, 1}, {0.3, 1}, {0, 0.5}, {0.3, 1}, {0, 0.25}, {0.15, 0.5}, {0.3, 1}, {0, 0.5}
  };

  private final Problem problem;
  private final Rounds rounds;
  private final Trials trials;
  private int uncertified;
  private int adopted;
  private int improved;
  private int widestSeed;
  private int widestReach;
  private boolean last;

  Audit(Problem problem, Trials trials) {
    this.problem = problem;
    this.trials = trials;
    rounds = problem.rounds();
  }

  /** Whether any node took a new position, so that the fit must be polished again. */
  boolean movedNodes() {
    return adopted > 0;
  }

  /** Whether a better fit turned up, so that the audit must be repeated on it. */
  boolean foundBetter() {
    return improved > 0 && !last;
  }

  /** Audits the positions. Unless it is the last, it ends as soon as it finds better ones. */
  void run(Refiner.Fit fit, boolean isLast) {
    Noise noise = fit.noise();
    last = isLast;
    adopted = 0;
    improved = 0;
    widestReach = 0;
    rounds.phase("audit");
    rounds.run(AutoStep.AUDIT_RESET);
    uncertified = problem.freeNodes();
    if (problem.hasFlatAnchors() && !problem.isAnchorFree()) {
      mirror(noise, problem.group().anchors().plane(), AutoStep.Doubt.MIRROR);
      rounds.phase("audit");
    }
    if (problem.isSmall()) {
      certifyFromCertified(noise);
    }
    for (int seed = 1;
        seed <= MAX_SEEDS && uncertified > WORTH_A_SEED * problem.freeNodes() && !foundBetter();
        seed++) {
      rounds.phase("audit");
      certifyFromSeed(noise, seed);
    }
    if (problem.isAnchorFree() && uncertified == problem.freeNodes()) {
      // No seed reached most of the shape, so the widest one serves as its frame.
      spread(noise, widestSeed, problem.dimension());
      uncertified = rounds.run(AutoStep.AUDIT_CLOSE, 1).count(AutoStep.COUNTED);
    }
    // A large network starts from a seed, since cues around every anchor cost more than one wave.
    if (!problem.isSmall() && uncertified == problem.freeNodes()) {
      certifyFromCertified(noise);
    }
    if (uncertified > 0 && !foundBetter()) {
      challenge(noise, fit.quality());
    }
  }

  private void certifyFromCertified(Noise noise) {
    spread(noise, -1, 0);
    uncertified = rounds.run(AutoStep.AUDIT_CLOSE, 1).count(AutoStep.COUNTED);
  }

  /** The first nodes after the seed only fix the frame, so they join whatever their grade. */
  private void certifyFromSeed(Noise noise, int salt) {
    int seed = rounds.run(AutoStep.NOMINATE, -salt).bidder();
    if (seed < 0) {
      return;
    }
    int reached = spread(noise, seed, problem.dimension());
    int dimension = problem.dimension();
    Spread held = new Spread(rounds.run(AutoStep.AUDIT_SUM).reserve(Spread.SUMS), 0, dimension);
    boolean certifies =
        problem.isAnchorFree()
            ? 2 * reached > problem.freeNodes()
            : held.rank(IN_LINE) >= dimension - 1 && reached > dimension + 1;
    if (reached > widestReach) {
      widestReach = reached;
      widestSeed = seed;
    }
    if (certifies && !problem.isAnchorFree() && problem.isFlat(held) && !isAnchorsPlane(held)) {
      // Only some flat certified nodes hold this shape, so it may be hinged on them.
      rounds.run(AutoStep.AUDIT_CLOSE, 0);
      mirror(noise, held.plane(), AutoStep.Doubt.FLIP);
      return;
    }
    uncertified = rounds.run(AutoStep.AUDIT_CLOSE, certifies ? 1 : 0).count(AutoStep.COUNTED);
    if (certifies && uncertified > 0) {
      certifyFromCertified(noise);
    }
  }

  private int spread(Noise noise, int seed, int frameNodes) {
    rounds.run(AutoStep.AUDIT_OPEN, seed);
    Wave wave = Wave.auditing(rounds, problem.typicalLength());
    int reached = 1;
    for (int joined = 1; joined > 0; reached += joined) {
      // The k-th node after the seed must be tied to the earlier ones by k things, or the frame
      // would take for granted a relation that nobody measured. The last may only pick a mirror.
      wave.demandSupport(reached == 1 ? 0 : Math.min(reached, frameNodes));
      joined = wave.advance(noise);
      if (joined == 0
          && wave.canGuess()
          && (reached < frameNodes || (reached == frameNodes && wave.bidderIsTied()))) {
        joined = wave.guessOne();
      } else if (joined >= QUICK_WIDTH) {
        joined += spreadQuickly();
      }
    }
    return reached;
  }

  /** Goes on by counting rows, for as long as that gets anywhere. */
  private int spreadQuickly() {
    rounds.run(AutoStep.SHOW);
    int reached = 0;
    for (int joined = 1; joined > 0; reached += joined) {
      rounds.run(AutoStep.QUICK_TELL);
      joined = rounds.run(AutoStep.QUICK_CONFIRM).count(AutoStep.COUNTED);
    }
    rounds.run(AutoStep.SHOW);
    return reached;
  }

  /** Whether these flat points lie in the plane that the whole network has been mirrored in. */
  private boolean isAnchorsPlane(Spread flat) {
    Plane anchors = problem.group().anchors().plane();
    return problem.hasFlatAnchors()
        && Math.abs(anchors.normal().dot(flat.plane().normal())) > PARALLEL
        && Math.abs(anchors.height(flat.centroid())) < problem.typicalLength() / 5;
  }

  private void mirror(Noise noise, Plane plane, AutoStep.Doubt doubt) {
    rounds.phase("mirror");
    note(trials.mirror(noise, plane, doubt));
  }

  private void challenge(Noise noise, Regions.Fit quality) {
    rounds.phase("challenge");
    Rigidity rigidity = new Rigidity(problem, trials, noise);
    rigidity.markFreeNodes();
    int unsettled = setAsideUntestableRegions(quality);
    if (unsettled > 0) {
      unsettled = note(trials.propose(noise));
    }
    if (unsettled > 0 && !foundBetter() && problem.census().hasLengths()) {
      unsettled = rigidity.markFlippingRanges();
    }
    for (int next = 0; unsettled > 0 && next < challenges(unsettled) && !foundBetter(); next++) {
      double[] terms = CHALLENGES[next % CHALLENGES.length];
      unsettled = note(trials.challenge(noise, terms[0], terms[1]));
    }
  }

  private int challenges(int unsettled) {
    return problem.isSmall() && unsettled > 2 ? 2 * CHALLENGES.length : CHALLENGES.length;
  }

  /** Gives the number of nodes that are left for trials. */
  private int setAsideUntestableRegions(Regions.Fit quality) {
    rounds.run(AutoStep.REGION_OPEN);
    problem.repeat(AutoStep.LINK);
    rounds.run(AutoStep.REGION_COUNT, quality.ordinal());
    problem.repeat(AutoStep.CLIMB);
    rounds.run(AutoStep.REGION_JUDGE);
    problem.repeat(AutoStep.DESCEND);
    return rounds.run(AutoStep.REGION_CLOSE).count(AutoStep.COUNTED);
  }

  private int note(Trials.Change change) {
    adopted += change.adopted();
    improved += change.improved();
    return change.unsettled();
  }
}
