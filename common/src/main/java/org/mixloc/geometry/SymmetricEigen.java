package org.mixloc.geometry;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.mixloc.network.Point;

/** The eigenvalues and eigenvectors of a small symmetric matrix, largest value first. */
public final class SymmetricEigen {
  private final double[] values;
  private final double[][] vectors;

  /** Decomposes a row-major matrix. One that is zero or not finite gets zero eigenvalues. */
  public SymmetricEigen(double[] matrix, int size) {
    values = new double[size];
    vectors = new double[size][];
    double largest = 0;
    for (double entry : matrix) {
      largest = Math.max(largest, Math.abs(entry));
    }
    DMatrixRMaj scaled = new DMatrixRMaj(size, size);
    for (int entry = 0; entry < size * size; entry++) {
      scaled.data[entry] = matrix[entry] / largest;
    }
    SymmetricQRAlgorithmDecomposition_DDRM solver =
        new SymmetricQRAlgorithmDecomposition_DDRM(true);
    boolean solved = largest > 0 && Double.isFinite(largest) && solver.decompose(scaled);
    for (int next = 0; next < size; next++) {
      double value = solved ? solver.getEigenvalue(next).real * largest : 0;
      int place = next;
      for (; place > 0 && values[place - 1] < value; place--) {
        values[place] = values[place - 1];
        vectors[place] = vectors[place - 1];
      }
      values[place] = value;
      vectors[place] = solved ? solver.getEigenVector(next).data : axis(next, size);
    }
  }

  public double value(int rank) {
    return values[rank];
  }

  /** One component of the unit eigenvector of this rank. */
  public double vector(int rank, int component) {
    return vectors[rank][component];
  }

  /** The eigenvector of a 2×2 or 3×3 matrix. */
  public Point direction(int rank) {
    double[] vector = vectors[rank];
    return new Point(vector[0], vector[1], vector.length > 2 ? vector[2] : 0);
  }

  private static double[] axis(int index, int size) {
    double[] axis = new double[size];
    axis[index] = 1;
    return axis;
  }
}
