package org.mixloc.measurement;

import java.util.EnumSet;
import java.util.Set;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Point;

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

  /** The map of a reflection or a half turn, and for the other motions none. */
  public Rotation reflection() {
    Rotation upright =
        this == MIRROR || this == ROLL
            ? Rotation.IDENTITY.mirrored(Point.axis(0))
            : Rotation.IDENTITY;
    return this == FLIP || this == ROLL ? upright.mirrored(Point.axis(2)) : upright;
  }

  /** What a shape is free to do whose rows notice none of these motions. */
  public static Alignment.Freedom freedom(Set<Motion> unnoticed) {
    return new Alignment.Freedom(
        unnoticed.contains(SPIN), unnoticed.contains(TURN), unnoticed.contains(SCALE));
  }

  /** The motions that keep lengths. */
  static Set<Motion> rigid() {
    return EnumSet.complementOf(EnumSet.of(SCALE));
  }
}
