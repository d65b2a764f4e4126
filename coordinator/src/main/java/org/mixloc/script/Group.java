package org.mixloc.script;

import org.mixloc.geometry.Spread;

/**
 * The nodes that one run of a script works on: as a rule, one connected group.
 *
 * @param size how many they are, anchors included
 * @param anchors the spread of their anchors, relative to the run's origin
 * @param dimension 2 or 3
 */
public record Group(int size, Spread anchors, int dimension) {
  /** Anchors thinner than this share of their width cannot hold a linear solution up. */
  private static final double FLAT = 0.02;

  /** Whether the anchors span the space, as displacement constraints need. */
  public boolean hasSolidAnchors() {
    return anchors.rank(FLAT) == dimension;
  }
}
