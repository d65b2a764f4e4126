package org.mixloc.script.auto;

import org.mixloc.auto.AutoStep;
import org.mixloc.auto.Census;
import org.mixloc.geometry.Spread;
import org.mixloc.plan.SideHint;
import org.mixloc.rounds.Rounds;
import org.mixloc.script.Group;

/**
 * What the phases of one run of {@code auto} share.
 *
 * @param rounds the way to the nodes
 * @param group their number and their anchors' spread
 * @param census what they measure
 * @param side where the network lies against flat anchors
 */
record Problem(Rounds rounds, Group group, Census census, SideHint side) {
  /** Up to this size, extra starts and trials cost little, so more of them are made. */
  private static final int SMALL = 3_000;

  /** Of the anchors' width or a few links, whichever is less: well above any usable noise. */
  private static final double NEARLY_FLAT = 0.15;

  private static final int WELL_ANCHORED = 50;

  boolean isAnchorFree() {
    return group.anchors().count() == 0;
  }

  /**
   * Whether anchors are everywhere in a large network, so that no large part of it hangs weakly.
   */
  boolean isWellAnchored() {
    return !isSmall() && group.anchors().count() * WELL_ANCHORED >= group.size();
  }

  /** Whether a large network hangs on so few anchors that it sways as a whole. */
  boolean isWeaklyAnchored() {
    return !isSmall() && !isWellAnchored() && !isAnchorFree();
  }

  boolean isSmall() {
    return group.size() <= SMALL;
  }

  /** Whether the anchors are so flat that a mirror image might fit. Only a trial can tell. */
  boolean hasFlatAnchors() {
    return isAnchorFree() || isFlat(group.anchors());
  }

  boolean isFlat(Spread points) {
    double narrow = Math.max(points.extent(dimension() - 2), typicalLength());
    return points.thickness() < NEARLY_FLAT * Math.min(narrow, 3 * typicalLength());
  }

  int dimension() {
    return group.dimension();
  }

  int freeNodes() {
    return group.size() - group.anchors().count();
  }

  /** A link's length: as measured, or else as the anchors' spread suggests, or else one. */
  double typicalLength() {
    if (census.hasLengths()) {
      return census.typicalLength();
    }
    double across = StrictMath.pow(group.size(), 1.0 / dimension());
    return isAnchorFree() ? 1 : 5 * group.anchors().extent(0) / across;
  }

  /** Repeats a step until it counts nothing. */
  void repeat(AutoStep step) {
    int counted;
    do {
      counted = rounds.run(step).count(AutoStep.COUNTED);
    } while (counted > 0);
  }
}
