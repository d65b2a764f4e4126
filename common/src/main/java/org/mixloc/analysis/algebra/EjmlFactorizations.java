package org.mixloc.analysis.algebra;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Factorizations in pure Java. */
final class EjmlFactorizations implements Factorizations {
  @Override
  public Eigen eigen(double[][] symmetric) {
    int size = symmetric.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
      throw new ArithmeticException(
          "the eigenvalues of a matrix of size " + size + " did not converge");
    }
    List<Integer> rising =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
            .toList();
    return new Eigen(
        rising.stream().mapToDouble(i -> eigen.getEigenvalue(i).real).toArray(),
        rising.stream()
            .map(i -> Arrays.copyOf(eigen.getEigenVector(i).data, size))
            .toArray(double[][]::new));
  }

  @Override
  public double[][] cholesky(double[][] definite) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(definite.length, true);
    if (!cholesky.decompose(new DMatrixRMaj(definite))) {
      throw new ArithmeticException("a matrix of size " + definite.length + " is not definite");
    }
    return cholesky.getT(null).get2DData();
  }
}
