package org.mixloc.measurement;

/** What a reading is expressed in. */
public enum Quantity {
  /** The network's unit of length. */
  LENGTH,
  /** Radians. */
  ANGLE,
  /** A pure number, whose noise is a share of it. */
  RATIO,
  /** Whatever unit a plug-in's kind has. */
  OTHER;

  /** The standard deviation of a reading at a relative noise of one, among links of this length. */
  double unit(double length, double reading) {
    return this == LENGTH ? length : this == RATIO ? reading : 1;
  }

  /** What a kind's level of noise is multiplied by to give the sigma of this reading. */
  public double perLevel(double reading) {
    return unit(1, reading);
  }

  /** The size of an error from its residual, which for angles is the chord. */
  public double error(double residual) {
    return this == ANGLE ? 2 * StrictMath.asin(Math.max(-1, Math.min(1, residual / 2))) : residual;
  }
}
