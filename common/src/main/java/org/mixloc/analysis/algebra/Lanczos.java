package org.mixloc.analysis.algebra;

import java.util.function.UnaryOperator;

/**
 * The extreme eigenvalues of a symmetric map. The basis is not kept: losing its orthogonality only
 * repeats eigenvalues that have been found, which does the extremes no harm.
 */
public final class Lanczos {
  private static final int MOST_STEPS = 40_000;
  private static final int FIRST_LOOK = 40;

  /** The iteration ends when a third more steps move both extremes by less than this share. */
  private static final double SETTLED = 1e-6;

  private static final double ROUNDING = 1e-14;
  private static final int BISECTIONS = 80;

  private final double[] diagonal = new double[MOST_STEPS];
  private final double[] couplings = new double[MOST_STEPS + 1];
  private int steps;
  private double radius;

  private Lanczos() {}

  /** The spectral norm of the difference of two matrices of one shape. */
  public static double normOfDifference(SparseMatrix first, SparseMatrix second) {
    UnaryOperator<double[]> squared =
        vector -> {
          double[] half = first.times(vector);
          Vectors.addTo(half, -1, second.times(vector));
          double[] whole = first.transposeTimes(half);
          Vectors.addTo(whole, -1, second.transposeTimes(half));
          return whole;
        };
    return Math.sqrt(Math.max(0, new Lanczos().run(squared, first.columns(), false)[1]));
  }

  /** The smallest and the largest eigenvalue. */
  static double[] extremes(UnaryOperator<double[]> map, int size) {
    return new Lanczos().run(map, size, true);
  }

  private double[] run(UnaryOperator<double[]> map, int size, boolean wantsSmallest) {
    double[] previous = new double[size];
    double[] current = Vectors.normal(size, 1);
    double length = Vectors.norm(current);
    double[] found = {0, 0};
    for (int look = FIRST_LOOK; length > 0; ) {
      for (int i = 0; i < size; i++) {
        current[i] /= length;
      }
      double[] next = map.apply(current);
      Vectors.addTo(next, -couplings[steps], previous);
      diagonal[steps] = Vectors.dot(next, current);
      Vectors.addTo(next, -diagonal[steps], current);
      length = Vectors.norm(next);
      radius = Math.max(radius, Math.abs(diagonal[steps]) + couplings[steps] + length);
      couplings[++steps] = length;
      boolean spent = length <= ROUNDING * radius || steps == MOST_STEPS;
      if (spent || steps == look) {
        double[] before = found;
        found = new double[] {eigenvalue(1), eigenvalue(steps)};
        // The largest alone is wanted only as a norm, which may be one of rounding errors.
        if (spent
            || (wantsSmallest
                ? settled(before[0], found[0]) && settled(before[1], found[1])
                : settled(before[1], found[1]) || steps > 10 * FIRST_LOOK)) {
          break;
        }
        look += look / 3;
      }
      previous = current;
      current = next;
    }
    return found;
  }

  private boolean settled(double before, double now) {
    return Math.abs(now - before) <= SETTLED * Math.abs(now) + ROUNDING * radius;
  }

  /** The tridiagonal matrix's eigenvalue of this rank from 1, by bisection on Sturm's count. */
  private double eigenvalue(int rank) {
    double low = -radius;
    double high = radius;
    for (int halving = 0; halving < BISECTIONS; halving++) {
      double middle = (low + high) / 2;
      int below = 0;
      double pivot = 1;
      for (int i = 0; i < steps; i++) {
        pivot = diagonal[i] - middle - couplings[i] * couplings[i] / pivot;
        pivot = pivot == 0 ? Double.MIN_NORMAL : pivot;
        below += pivot < 0 ? 1 : 0;
      }
      low = below >= rank ? low : middle;
      high = below >= rank ? middle : high;
    }
    return high;
  }
}
