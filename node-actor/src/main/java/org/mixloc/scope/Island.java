package org.mixloc.scope;

import org.mixloc.geometry.Spread;
import org.mixloc.verdict.Thresholds;

/**
 * A connected group of nodes, which one run of a script works on.
 *
 * @param size how many they are, anchors included
 * @param anchors the spread of their anchors, relative to the run's origin
 * @param dimension 2 or 3
 * @param journal where its script notes how it is getting on
 */
public record Island(int size, Spread anchors, int dimension, Journal journal) {
  /** Whether the anchors span the space, as displacement constraints need. */
  public boolean hasSolidAnchors() {
    return anchors.rank(Thresholds.SOLID_ANCHORS) == dimension;
  }

  /** How far its anchors spread, as a scale for a random start. */
  public double radius() {
    return anchors.count() > 1 ? anchors.extent(0) : 1;
  }

  public int freeNodes() {
    return size - anchors.count();
  }
}
