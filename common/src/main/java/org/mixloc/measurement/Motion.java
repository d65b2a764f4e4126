package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.Set;

/** A way to move a whole network. */
public enum Motion {
  SHIFT,
  /** A turn about any axis. */
  TURN,
  /** A reflection in an upright plane. */
  MIRROR,
  SCALE,
  /** A turn about z. */
  SPIN,
  /** A reflection in a level plane. */
  FLIP,
  /** Half a turn about a level axis, which is both reflections at once. */
  ROLL;

  /** The motions that keep lengths. */
  static Set<Motion> rigid() {
    return EnumSet.complementOf(EnumSet.of(SCALE));
  }
}
