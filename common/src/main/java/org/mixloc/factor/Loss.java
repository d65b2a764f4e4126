package org.mixloc.factor;

/** How the cost of a row grows with its residual z, in sigmas. */
public enum Loss {
  /** Cauchy's. It has no edge, so a rough start feels every row. */
  CAUCHY,
  /** Geman and McClure's, which lets go of a row that is far off. */
  REDESCENDING,
  /** The same, but a range that is too short is held on to: a blocked path only lengthens. */
  ONE_SIDED,
  /** That of a normal core among the {@link Tails}; with no tails, z² up to an outlier's. */
  MIXTURE,
  /** z², however large. */
  SQUARES;

  /** Whether it is meant for the optimum, where the others are meant for the way there. */
  public boolean isFinal() {
    return this == MIXTURE || this == SQUARES;
  }
}
