package org.mixloc.analysis.algebra;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Factorizations by LAPACK, through ND4J. This is the only class that names ND4J, and it keeps to
 * {@code syev} and {@code potrf}: the library's own SVD, LU and inverse are not reliable.
 */
final class Nd4jFactorizations implements Factorizations {
  /**
   * OpenBLAS's threads spin while they wait. At these sizes they add processor time and save
   * little.
   */
  Nd4jFactorizations() {
    Nd4j.factory().blas().setMaxThreads(1);
  }

  @Override
  public Eigen eigen(double[][] symmetric) {
    try (INDArray matrix = toNative(symmetric);
        INDArray values = Nd4j.create(DataType.DOUBLE, symmetric.length)) {
      Nd4j.getBlasWrapper().lapack().syev('V', 'L', matrix, values);
      double[] columns = read(matrix);
      int size = symmetric.length;
      double[][] vectors = new double[size][];
      Arrays.setAll(
          vectors, column -> Arrays.copyOfRange(columns, column * size, (column + 1) * size));
      return new Eigen(read(values), vectors);
    }
  }

  @Override
  public double[][] cholesky(double[][] definite) {
    try (INDArray matrix = toNative(definite)) {
      // The columns of the upper factor are the rows of the lower one.
      Nd4j.getBlasWrapper().lapack().potrf(matrix, false);
      double[] columns = read(matrix);
      int size = definite.length;
      double[][] lower = new double[size][];
      Arrays.setAll(lower, row -> Arrays.copyOfRange(columns, row * size, row * size + row + 1));
      return lower;
    }
  }

  /** In LAPACK's order, column by column, which for a symmetric matrix is also row by row. */
  private static INDArray toNative(double[][] symmetric) {
    int size = symmetric.length;
    INDArray matrix = Nd4j.createUninitialized(DataType.DOUBLE, new long[] {size, size}, 'f');
    DoubleBuffer buffer = matrix.data().asNioDouble();
    for (double[] row : symmetric) {
      buffer.put(row);
    }
    return matrix;
  }

  private static double[] read(INDArray array) {
    double[] values = new double[(int) array.length()];
    array.data().asNioDouble().get(0, values);
    return values;
  }
}
