package org.mixloc.factor;

import org.mixloc.geometry.Elementary;
import org.mixloc.verdict.Thresholds;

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

  /**
   * The z² a number at which a robust loss bends. Cauchy's then costs clean data 2% in accuracy.
   */
  public static final double BEND = 9;

  /** A range that is too short is let go only this much later, so that wild ones do no harm. */
  private static final double SHORT_BEND = 100;

  /** Whether it is meant for the optimum, where the others are meant for the way there. */
  public boolean isFinal() {
    return this == MIXTURE || this == SQUARES;
  }

  /**
   * The cost of a row of so many numbers with this z².
   *
   * @param side −1 for a range that is too short
   */
  public double cost(double squared, int freedom, int side) {
    double bend = bend(freedom, side);
    return switch (this) {
      case SQUARES -> squared;
      case MIXTURE -> squared < bend ? squared : bend;
      default ->
          letsGo(side) ? squared / (1 + squared / bend) : bend * Elementary.log(1 + squared / bend);
    };
  }

  /** The derivative of that cost by z², which is the row's weight in a linear solve. */
  public double weight(double squared, int freedom, int side) {
    double bend = bend(freedom, side);
    if (isFinal()) {
      return this == SQUARES || squared < bend ? 1 : 0;
    }
    double cauchy = 1 / (1 + squared / bend);
    return letsGo(side) ? cauchy * cauchy : cauchy;
  }

  private double bend(int freedom, int side) {
    return this == MIXTURE
        ? Thresholds.outlier(freedom)
        : this == ONE_SIDED && side < 0 ? SHORT_BEND : BEND * freedom;
  }

  private boolean letsGo(int side) {
    return this == REDESCENDING || (this == ONE_SIDED && side >= 0);
  }

  /** The sum of Cauchy's cost over many rows, with few logarithms. */
  public static final class CauchySum {
    private double logs;
    private double product = 1;

    public void add(double squared, int freedom) {
      double factor = 1 + squared / (BEND * freedom);
      for (int number = 0; number < freedom; number++) {
        if (product * factor > 1e200) {
          logs += Elementary.log(product);
          product = 1;
        }
        product *= factor;
      }
    }

    public double total() {
      return BEND * (logs + Elementary.log(product));
    }
  }
}
