package org.mixloc.track.filter;

/**
 * The factor L of a matrix LLᵀ that may be singular, as the covariance of a state with copies and
 * constants is. A number that the earlier ones fix gets a column of zeros.
 */
final class SemidefiniteCholesky {
  /** What is left of a variance is rounding below this share of it. */
  private static final double ROUNDING = 1e-10;

  private final int size;
  private final double[][] columns;

  /** The matrix goes row by row. */
  SemidefiniteCholesky(double[] matrix, int size) {
    this.size = size;
    columns = new double[size][size];
    for (int pivot = 0; pivot < size; pivot++) {
      double[] column = columns[pivot];
      System.arraycopy(matrix, pivot * size + pivot, column, pivot, size - pivot);
      for (int earlier = 0; earlier < pivot; earlier++) {
        for (int row = pivot; row < size; row++) {
          column[row] -= columns[earlier][pivot] * columns[earlier][row];
        }
      }
      boolean free = column[pivot] > Math.max(0, ROUNDING * matrix[pivot * size + pivot]);
      double scale = free ? 1 / Math.sqrt(column[pivot]) : 0;
      for (int row = pivot; row < size; row++) {
        column[row] *= scale;
      }
    }
  }

  double[] column(int index) {
    return columns[index];
  }

  /** Replaces a vector by a solution x of LLᵀx = vector, with zeros where that leaves a choice. */
  void solve(double[] vector) {
    for (int pivot = 0; pivot < size; pivot++) {
      double[] column = columns[pivot];
      vector[pivot] = column[pivot] > 0 ? vector[pivot] / column[pivot] : 0;
      for (int row = pivot + 1; row < size; row++) {
        vector[row] -= column[row] * vector[pivot];
      }
    }
    for (int pivot = size - 1; pivot >= 0; pivot--) {
      double[] column = columns[pivot];
      for (int row = pivot + 1; row < size; row++) {
        vector[pivot] -= column[row] * vector[row];
      }
      vector[pivot] = column[pivot] > 0 ? vector[pivot] / column[pivot] : 0;
    }
  }
}
