package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.Set;

/**
 * What a reading says in a form that needs no estimate: the stuff of cliques and of first places.
 */
public enum LocusKind {
  /** The distance to the target: the reading's magnitude. */
  LENGTH,
  /** The direction to the target, in the node's frame. */
  DIRECTION,
  /** The angle between the two targets. */
  ANGLE,
  /** The distance to the first target over that to the second. */
  RATIO,
  /**
   * None of those: the reading itself, once all but one of the nodes that it names have a place.
   */
  READING;

  static final Set<LocusKind> ONLY_READING = EnumSet.of(READING);
}
