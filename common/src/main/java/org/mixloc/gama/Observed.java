package org.mixloc.gama;

/** What Gama's observations are of. A direction is an azimuth in axes of its own. */
enum Observed {
  HORIZONTAL,
  DISTANCE,
  AZIMUTH,
  ELEVATION,
  TURN,
  RISE,
  FIX,
  POSITION;

  boolean isAngle() {
    return this == AZIMUTH || this == ELEVATION || this == TURN;
  }
}
