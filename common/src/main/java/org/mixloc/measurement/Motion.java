package org.mixloc.measurement;

/** A way to move a whole network. */
public enum Motion {
  SHIFT,
  TURN,
  MIRROR,
  SCALE
}
