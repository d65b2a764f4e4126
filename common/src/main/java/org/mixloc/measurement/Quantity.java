package org.mixloc.measurement;

/** What a reading is expressed in. */
public enum Quantity {
  /** The network's unit of length. */
  LENGTH,
  /** Radians. */
  ANGLE,
  /** A pure number, whose noise is a share of it. */
  RATIO;

  /** The standard deviation of a reading at a relative noise of one, among links of this length. */
  public double unit(double length, double reading) {
    return this == LENGTH ? length : this == RATIO ? reading : 1;
  }

  /** What a kind's level of noise is multiplied by to give the sigma of this reading. */
  public double perLevel(double reading) {
    return unit(1, reading);
  }

  /** A kind's level of noise at a relative noise of one, among links of this length. */
  public double level(double length) {
    return unit(length, 1);
  }

  /** The size of an error from its residual, which for angles is the chord. */
  public double error(double residual) {
    return this == ANGLE ? 2 * StrictMath.asin(Math.max(-1, Math.min(1, residual / 2))) : residual;
  }
}
