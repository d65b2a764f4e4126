package org.mixloc.network;

import java.util.Locale;

/** The unit of a file's angles, and of the sigma of its angles and bearings. */
public enum AngleUnit {
  /** Radians. */
  RAD(Math.PI),
  /** Degrees: 360 to a turn. */
  DEG(180),
  /** Gradians: 400 to a turn. */
  GON(200);

  private final double halfTurn;

  AngleUnit(double halfTurn) {
    this.halfTurn = halfTurn;
  }

  /** An angle of this unit, in radians. */
  public double toRadians(double angle) {
    return angle * (Math.PI / halfTurn);
  }

  /** The name used on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
