package org.mixloc.network;

import java.util.Locale;

/** A unit of length. */
public enum LengthUnit {
  /** Metres. */
  M(1),
  /** Centimetres. */
  CM(0.01),
  /** Millimetres. */
  MM(0.001),
  /** Kilometres. */
  KM(1000),
  /** Decimetres. */
  DM(0.1),
  /** International feet. */
  FT(0.3048),
  /** US survey feet. */
  USFT(1200.0 / 3937),
  /** Inches. */
  IN(0.0254),
  /** Yards. */
  YD(0.9144);

  private final double metres;

  LengthUnit(double metres) {
    this.metres = metres;
  }

  /** How many of the other unit one of this is. */
  public double in(LengthUnit other) {
    return metres / other.metres;
  }

  /** The name used in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
