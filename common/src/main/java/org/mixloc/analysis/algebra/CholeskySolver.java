package org.mixloc.analysis.algebra;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves by a dense factorization, of the matrix plus a shift that makes a singular one definite.
 */
final class CholeskySolver extends Solver {
  /** Well above the rounding of a unit diagonal, and well below any eigenvalue of use. */
  private static final double SHIFT = 1e-12;

  /** Each pass shrinks a probe's other parts by the shift over their eigenvalue. */
  private static final int NULL_PASSES = 4;

  /** The inverse's columns are found this many at a time, to stay in the cache. */
  private static final int BLOCK = 192;

  private final double[][] lower;

  CholeskySolver(SparseMatrix matrix, double[] diagonalScale, Algebra algebra) {
    super(matrix, diagonalScale);
    double[][] shifted = scaled.dense();
    for (int i = 0; i < shifted.length; i++) {
      shifted[i][i] += SHIFT;
    }
    lower = algebra.cholesky(shifted);
  }

  @Override
  double[] solveScaled(double[] right, double tolerance) {
    double[] solution = substitute(right);
    // One step of refinement takes out the shift's bias.
    double[] residual = right.clone();
    Vectors.addTo(residual, -1, scaled.times(solution));
    Vectors.addTo(solution, 1, substitute(residual));
    return solution;
  }

  @Override
  double[] nullPart(double[] vector) {
    double[] part = vector;
    for (int pass = 0; pass < NULL_PASSES; pass++) {
      part = Arrays.stream(substitute(part)).map(it -> it * SHIFT).toArray();
    }
    return part;
  }

  /** The squared length of each column of L⁻¹. */
  @Override
  public Optional<double[]> inverseDiagonal() {
    int size = lower.length;
    double[] diagonal = new double[size];
    IntStream.range(0, (size + BLOCK - 1) / BLOCK)
        .parallel()
        .forEach(
            block -> {
              int first = block * BLOCK;
              int width = Math.min(BLOCK, size - first);
              double[][] inverse = new double[size - first][width];
              for (int row = first; row < size; row++) {
                double[] current = inverse[row - first];
                if (row - first < width) {
                  current[row - first] = 1;
                }
                for (int above = first; above < row; above++) {
                  if (lower[row][above] != 0) {
                    Vectors.addTo(current, -lower[row][above], inverse[above - first]);
                  }
                }
                for (int column = 0; column < width; column++) {
                  current[column] /= lower[row][row];
                  diagonal[first + column] += current[column] * current[column];
                }
              }
            });
    return Optional.of(unscaled(unscaled(diagonal)));
  }

  private double[] substitute(double[] right) {
    double[] x = right.clone();
    for (int row = 0; row < x.length; row++) {
      double sum = x[row];
      for (int column = 0; column < row; column++) {
        sum -= lower[row][column] * x[column];
      }
      x[row] = sum / lower[row][row];
    }
    for (int row = x.length - 1; row >= 0; row--) {
      x[row] /= lower[row][row];
      double known = x[row];
      for (int column = 0; column < row; column++) {
        x[column] -= lower[row][column] * known;
      }
    }
    return x;
  }
}
