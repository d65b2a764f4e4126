package org.mixloc.analysis.algebra;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves by conjugate gradients, several right sides to each pass over the matrix. They run on (I +
 * L)⁻¹ A (I + U)⁻¹, with L and U the triangles of A: that is symmetric Gauss–Seidel
 * preconditioning, and Eisenstat's trick applies it at the cost of one product with A.
 */
public final class IterativeSolver extends Solver {
  /** What is left of a probe is at most this times the condition number, often 1e6. */
  private static final double NULL_TOLERANCE = 1e-12;

  private static final double ROUGH_TOLERANCE = 1e-8;

  /** A diagonal entry far below its usual size may be rounding, and is not scaled up to one. */
  private static final double LEAST_DIAGONAL = 0.01;

  private static final int MOST_ITERATIONS = 20_000;

  private final SparseMatrix lower;
  private final SparseMatrix upper;
  private final double[] diagonal;
  private final Runnable onStall;

  IterativeSolver(SparseMatrix matrix, double[] diagonalScale, double damping, Runnable onStall) {
    super(matrix, nearUnitDiagonal(matrix, diagonalScale, damping));
    lower = scaled.triangle(true);
    upper = scaled.triangle(false);
    double[] given = matrix.diagonal();

    diagonal = new double[given.length];
    Arrays.setAll(diagonal, i -> (given[i] + damping * diagonalScale[i]) / (scales[i] * scales[i]));
    this.onStall = onStall;
  }

  /** A solver for the matrix plus {@code damping} times its diagonal's scale. */
  public static Solver damped(SparseMatrix matrix, double[] diagonalScale, double damping) {
    return new IterativeSolver(matrix, diagonalScale, damping, () -> {});
  }

  @Override
  double[][] solveScaled(double[][] rightSides, double tolerance) {
    int width = rightSides.length < SparseMatrix.PANEL / 2 ? 1 : SparseMatrix.PANEL;
    double[][] solutions = new double[rightSides.length][scaled.rows()];
    IntStream.range(0, (rightSides.length + width - 1) / width)
        .parallel()
        .forEach(
            index -> {
              int first = index * width;
              int count = Math.min(width, rightSides.length - first);
              double[] panel = new double[scaled.rows() * width];
              Arrays.setAll(
                  panel, at -> at % width < count ? rightSides[first + at % width][at / width] : 0);
              lower.substitute(panel, true);
              double[] solved = iterate(panel, width, tolerance);
              upper.substitute(solved, false);
              for (int vector = 0; vector < count; vector++) {
                int offset = vector;
                Arrays.setAll(solutions[first + vector], row -> solved[row * width + offset]);
              }
            });
    return solutions;
  }

  /**
   * Any solution of A x = A z differs from z by a null vector. Most often a rough one shows none.
   */
  @Override
  double[][] nullParts(double[][] vectors) {
    double[][] parts = unexplained(vectors, ROUGH_TOLERANCE);
    boolean none =
        Arrays.stream(parts)
            .flatMapToDouble(Arrays::stream)
            .allMatch(entry -> Math.abs(entry) < NULL_ENTRY);
    return none ? parts : unexplained(vectors, NULL_TOLERANCE);
  }

  private double[][] unexplained(double[][] vectors, double tolerance) {
    double[][] parts =
        solveScaled(Arrays.stream(vectors).map(scaled::times).toArray(double[][]::new), tolerance);
    for (int index = 0; index < parts.length; index++) {
      Vectors.addTo(parts[index], -1, vectors[index]);
    }
    return parts;
  }

  @Override
  Optional<double[]> scaledInverseDiagonal() {
    return Optional.empty();
  }

  private static double[] nearUnitDiagonal(SparseMatrix matrix, double[] scale, double damping) {
    double[] diagonal = matrix.diagonal();
    Arrays.setAll(
        diagonal, i -> Math.max(diagonal[i] + damping * scale[i], LEAST_DIAGONAL * scale[i]));
    return diagonal;
  }

  /** With t = (I + U)⁻¹ p, the preconditioned product is t + (I + L)⁻¹ (p + (D − 2 I) t). */
  private double[] product(double[] direction, int width) {
    double[] half = direction.clone();
    upper.substitute(half, false);
    double[] product = new double[half.length];
    int shift = Integer.numberOfTrailingZeros(width);
    for (int at = 0; at < half.length; at++) {
      product[at] = direction[at] + (diagonal[at >> shift] - 2) * half[at];
    }
    lower.substitute(product, true);
    Vectors.addTo(product, 1, half);
    return product;
  }

  private double[] iterate(double[] residual, int width, double tolerance) {
    double[] solution = new double[residual.length];
    double[] direction = residual.clone();
    double[] squares = dots(residual, residual, width);
    double[] goals = Arrays.stream(squares).map(start -> start * tolerance * tolerance).toArray();
    double[] factors = new double[width];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] before = squares;
      if (IntStream.range(0, width).noneMatch(vector -> before[vector] > goals[vector])) {
        return solution;
      }
      double[] image = product(direction, width);
      double[] curvatures = dots(direction, image, width);
      Arrays.setAll(
          factors,
          vector ->
              before[vector] > goals[vector] && curvatures[vector] > 0
                  ? before[vector] / curvatures[vector]
                  : 0);
      for (int at = 0; at < solution.length; at++) {
        double step = factors[at & (width - 1)];
        solution[at] += step * direction[at];
        residual[at] -= step * image[at];
      }
      squares = dots(residual, residual, width);
      for (int vector = 0; vector < width; vector++) {
        squares[vector] = factors[vector] > 0 ? squares[vector] : 0;
        factors[vector] = factors[vector] > 0 ? squares[vector] / before[vector] : 0;
      }
      for (int at = 0; at < solution.length; at++) {
        direction[at] = residual[at] + factors[at & (width - 1)] * direction[at];
      }
    }
    onStall.run();
    return solution;
  }

  /** The dot product of each pair of interleaved vectors; the width is a power of two. */
  private static double[] dots(double[] first, double[] second, int width) {
    double[] sums = new double[width];
    for (int at = 0; at < first.length; at++) {
      sums[at & (width - 1)] += first[at] * second[at];
    }
    return sums;
  }
}
