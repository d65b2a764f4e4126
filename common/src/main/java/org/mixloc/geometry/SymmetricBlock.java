package org.mixloc.geometry;

import java.util.Arrays;

/**
 * Symmetric matrices of three rows or more, packed: a {@link Symmetric3}, and then each further row
 * up to its diagonal.
 */
public final class SymmetricBlock {
  private SymmetricBlock() {}

  /** The numbers that a matrix of this width takes. */
  public static int size(int width) {
    return width * (width + 1) / 2;
  }

  /** The place of an entry in a row from the fourth on, at or before the diagonal. */
  public static int entry(int row, int column) {
    return size(row) + column;
  }

  /**
   * The inverse of a matrix, given that of its first three rows and columns, by bordering. An
   * unknown that adds no stiffness of its own stays fixed: its row and column are zero.
   */
  public static double[] inverse(double[] matrix, double[] leadingInverse, int width) {
    double[] inverse = width == 3 ? leadingInverse : Arrays.copyOf(leadingInverse, size(width));
    for (int row = 3; row < width; row++) {
      double[] lean = new double[row + 1];
      times(inverse, row, matrix, size(row), lean, 0);
      double stiffness = matrix[entry(row, row)];
      for (int column = 0; column < row; column++) {
        stiffness -= matrix[entry(row, column)] * lean[column];
      }
      if (stiffness > 1e-12 * matrix[entry(row, row)]) {
        lean[row] = -1;
        Symmetric3.addOuter(inverse, 0, 1 / stiffness, lean[0], lean[1], lean[2]);
        for (int later = 3; later <= row; later++) {
          for (int column = 0; column <= later; column++) {
            inverse[entry(later, column)] += lean[later] * lean[column] / stiffness;
          }
        }
      }
    }
    return inverse;
  }

  /** Writes the product with the vector that starts at {@code from}. */
  public static void times(
      double[] m, int width, double[] vector, int from, double[] into, int to) {
    double x = vector[from];
    double y = vector[from + 1];
    double z = vector[from + 2];
    into[to] = m[0] * x + m[1] * y + m[2] * z;
    into[to + 1] = m[1] * x + m[3] * y + m[4] * z;
    into[to + 2] = m[2] * x + m[4] * y + m[5] * z;
    for (int row = 3; row < width; row++) {
      into[to + row] = m[entry(row, row)] * vector[from + row];
      for (int column = 0; column < row; column++) {
        into[to + row] += m[entry(row, column)] * vector[from + column];
        into[to + column] += m[entry(row, column)] * vector[from + row];
      }
    }
  }
}
