package org.mixloc.analysis.algebra;

/** The dense factorizations of a symmetric matrix that a library gives us. */
interface Factorizations {
  Eigen eigen(double[][] symmetric);

  /** The rows of the lower triangular L with L Lᵀ equal to a positive definite matrix. */
  double[][] cholesky(double[][] definite);
}
