package org.mixloc.stage.trial;

import org.mixloc.protocol.Sum;
import org.mixloc.verdict.Thresholds;

/**
 * One region's new positions against its old. Heights are above the anchors' plane, and summed over
 * the nodes that moved.
 *
 * @param costChange in χ²
 * @param sizeBefore the sum of the old heights' sizes
 */
record Comparison(double costChange, double heightBefore, double heightAfter, double sizeBefore)
    implements Sum<Comparison> {
  /** What a region's root decides. */
  record Ruling(boolean adopt, boolean tied, boolean bySide) {
    static final Ruling GO_BACK = new Ruling(false, false, false);

    boolean isOutrightWin() {
      return adopt && !tied && !bySide;
    }
  }

  static Comparison ofCost(double change) {
    return new Comparison(change, 0, 0, 0);
  }

  @Override
  public Comparison plus(Comparison other) {
    return new Comparison(
        costChange + other.costChange,
        heightBefore + other.heightBefore,
        heightAfter + other.heightAfter,
        sizeBefore + other.sizeBefore);
  }

  /** Whether the nodes went from one side of the plane to as far on the other. */
  boolean isMirrored() {
    return Math.abs(heightBefore + heightAfter) < Thresholds.ONE_SIDED * Math.abs(heightBefore)
        && Math.abs(heightBefore) > Thresholds.ONE_SIDED * sizeBefore;
  }

  /** If a side is given, heights are positive on it. */
  Ruling rule(Stake stake, boolean sideGiven) {
    boolean better = costChange < -Thresholds.LEAST_GAIN;
    if (stake == Stake.NONE || !(Math.abs(costChange) < Thresholds.TIE)) {
      return new Ruling(better, false, false);
    }
    return sideGiven && isMirrored()
        ? new Ruling(heightAfter > 0, false, true)
        : new Ruling(better, true, false);
  }
}
