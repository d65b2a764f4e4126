package org.mixloc.script.auto;

import java.util.Optional;
import java.util.function.Supplier;
import org.mixloc.auto.AutoStep;
import org.mixloc.geometry.Plane;
import org.mixloc.plan.SideHint;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/**
 * Has the nodes try other positions, and lets each cluster that moved keep whichever fits better.
 */
final class Trials {
  /**
   * What a trial changed.
   *
   * @param adopted the nodes that took a new position
   * @param improved those of them whose new position won outright
   * @param unsettled the nodes that are neither certified nor in doubt
   * @param noise the tighter of the noise before and after
   */
  record Change(int adopted, int improved, int unsettled, Noise noise) {}

  /** Up to this many nodes guess one at a time, which is slower but never contradicts itself. */
  private static final int FEW = 40;

  private final Problem problem;
  private final Rounds rounds;
  private final Refiner refiner;
  private final Grower grower;
  private int salt = 100;

  Trials(Problem problem) {
    this.problem = problem;
    rounds = problem.rounds();
    refiner = new Refiner(problem);
    grower = new Grower(problem);
  }

  /** Starts over in the given way, which returns the noise that it met. */
  Change restart(Noise noise, Supplier<Noise> start) {
    open(AutoStep.Region.ALL, 0);
    Noise met = refiner.refine(Refiner.Goal.ANNEAL, start.get()).noise();
    return compare(noise.min(met), AutoStep.Doubt.NONE);
  }

  /** Regrows the nodes that many rows contradict, and so many rings of nodes around them. */
  Change repair(Noise noise, int rings) {
    int region = open(AutoStep.Region.MISFITS, 0);
    for (int ring = 0; ring < rings; ring++) {
      rounds.run(AutoStep.WIDEN, 1);
    }
    return regrow(noise, rings == 0 ? -1 : 0.5, region > FEW, AutoStep.Doubt.NONE);
  }

  /**
   * Regrows the uncertified nodes, less a share that is spared, guessing away from their places.
   */
  Change challenge(Noise noise, double spared, double flipChance) {
    int region = open(AutoStep.Region.UNCERTIFIED, spared);
    return regrow(noise, flipChance, region > FEW, AutoStep.Doubt.FLIP);
  }

  /** Lets each uncertified node jump to a rival place that it finds with all others standing. */
  Change propose(Noise noise) {
    open(AutoStep.Region.UNCERTIFIED_IN_PLACE, 0);
    rounds.run(
        AutoStep.HINT, noise.weighting(false).encode(0, AutoStep.Audience.MOVABLE.ordinal()));
    if (rounds.run(AutoStep.PROPOSE, problem.typicalLength()).count(AutoStep.COUNTED) == 0) {
      return close(noise);
    }
    return settle(noise, AutoStep.Doubt.FLIP);
  }

  /** Reflects the uncertified nodes in a plane. */
  Change mirror(Noise noise, Plane plane, AutoStep.Doubt doubt) {
    open(AutoStep.Region.UNCERTIFIED_IN_PLACE, 0);
    rounds.run(AutoStep.TRANSFORM, plane.mirror().encode());
    if (doubt == AutoStep.Doubt.NONE) {
      return compare(noise.min(refiner.refine(Refiner.Goal.ANNEAL, noise).noise()), doubt);
    }
    return settle(noise, doubt);
  }

  /** Frees a region for a trial, and says how many nodes it has. */
  int open(AutoStep.Region region, double spared) {
    rounds.run(AutoStep.SHOW);
    return rounds
        .run(AutoStep.OPEN_TRIAL, region.ordinal(), spared, ++salt)
        .count(AutoStep.COUNTED);
  }

  private Change regrow(Noise noise, double flipChance, boolean crowd, AutoStep.Doubt doubt) {
    rounds.run(AutoStep.WIDEN, 0);
    grower.fromPlaced(noise, flipChance, crowd);
    return settle(noise, doubt);
  }

  /** Refines the region with the noise held, or wider while its residuals are. */
  private Change settle(Noise noise, AutoStep.Doubt doubt) {
    refiner.refine(Refiner.Goal.ANNEAL, noise, noise::max);
    if (doubt != AutoStep.Doubt.NONE) {
      refiner.refine(Refiner.Goal.COMPARE, noise, unused -> noise);
    }
    return compare(noise, doubt);
  }

  private Change compare(Noise noise, AutoStep.Doubt doubt) {
    rounds.run(AutoStep.SHOW);
    double[] weighting = noise.weighting(doubt != AutoStep.Doubt.NONE).encode();
    if (rounds.run(AutoStep.DIFFER, weighting).count(AutoStep.COUNTED) > 0) {
      Optional<Plane> sided = sidedPlane();
      Plane plane = sided.orElse(problem.group().anchors().plane());
      double[] words = new double[6];
      plane.point().copyTo(words, 0);
      plane.normal().copyTo(words, 3);
      problem.repeat(AutoStep.LINK);
      rounds.run(AutoStep.GATHER, words);
      problem.repeat(AutoStep.CLIMB);
      rounds.run(AutoStep.DECIDE, doubt.ordinal(), sided.isPresent() ? 1 : 0);
      problem.repeat(AutoStep.DESCEND);
    }
    return close(noise);
  }

  /** Ends a trial; nodes that no comparison has spoken for go back. */
  Change close(Noise noise) {
    Tally tally = rounds.run(AutoStep.CLOSE_TRIAL);
    return new Change(
        tally.count(AutoStep.COUNTED),
        tally.count(AutoStep.IMPROVED),
        tally.count(AutoStep.UNSETTLED),
        noise);
  }

  /** The anchors' plane with its normal to the given side; empty if no side says which that is. */
  private Optional<Plane> sidedPlane() {
    Plane plane = problem.group().anchors().plane();
    double up = plane.normal().get(problem.dimension() - 1);
    if (problem.side() == SideHint.UNKNOWN || !problem.hasFlatAnchors() || Math.abs(up) < 0.1) {
      return Optional.empty();
    }
    double sign = (up > 0) == (problem.side() == SideHint.ABOVE) ? 1 : -1;
    return Optional.of(new Plane(plane.point(), plane.normal().times(sign)));
  }
}
