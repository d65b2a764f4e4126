package org.mixloc.network;

import java.util.Locale;

/** What a node measured about a neighbour, in its own right-handed frame of unknown orientation. */
public enum Kind {
  /** The vector to a neighbour. */
  POSITION,
  /** The distance to a neighbour. */
  DISTANCE,
  /** The direction to a neighbour. */
  BEARING,
  /** The angle between two neighbours, from 0 to π. */
  ANGLE,
  /** The distance to one neighbour over the distance to another. */
  RATIO;

  /** Whether a reading is a vector in the measuring node's frame, rather than one number. */
  public boolean isVector() {
    return this == POSITION || this == BEARING;
  }

  /** Whether a reading names two neighbours. */
  public boolean hasSecondTarget() {
    return this == ANGLE || this == RATIO;
  }

  /** Whether a reading carries a length, and so fixes the network's scale. */
  public boolean hasLength() {
    return this == POSITION || this == DISTANCE;
  }

  /** The name used in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
