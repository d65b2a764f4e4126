package org.mixloc.analysis.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * ND4J's results by their residuals, at a size where a faulty BLAS shows and small tests do not.
 */
class Nd4jTest {
  private static final int SIZE = 1_000;

  private final double[][] matrix = definite();

  @BeforeAll
  static void needsAHostWithTheNativeLibrary() {
    assumeTrue(System.getProperty("os.arch").matches("amd64|x86_64|aarch64"));
  }

  @Test
  void everyEigenpairSatisfiesItsEquation() {
    Eigen eigen = new Nd4jFactorizations().eigen(matrix);
    assertThat(eigen.values()).hasSize(SIZE).isSorted();
    for (int index = 0; index < SIZE; index++) {
      double[] vector = eigen.vectors()[index];
      double[] residual =
          Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, vector)).toArray();
      Vectors.addTo(residual, -eigen.values()[index], vector);
      assertThat(Vectors.norm(residual)).isLessThan(1e-12 * eigen.values()[SIZE - 1]);
      assertThat(Vectors.norm(vector)).isCloseTo(1, within(1e-12));
      assertThat(Vectors.dot(vector, eigen.vectors()[(index + 1) % SIZE]))
          .isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void theCholeskyFactorMultipliesBack() {
    double[][] lower = new Nd4jFactorizations().cholesky(matrix);
    double worst = 0;
    for (int row = 0; row < SIZE; row++) {
      for (int column = 0; column <= row; column++) {
        worst =
            Math.max(worst, Math.abs(Vectors.dot(lower[column], lower[row]) - matrix[row][column]));
      }
    }
    assertThat(worst).isLessThan(1e-11);
  }

  @Test
  void aUserWithNoHomeGetsEjmlAndTheReason() {
    String home = System.setProperty("user.home", "?");
    try {
      Algebra algebra = new Algebra();
      algebra.eigen(matrix);

      assertThat(algebra.used()).containsExactly("ejml");
      assertThat(algebra.warnings()).singleElement().asString().contains("no home", "cachedir");
    } finally {
      System.setProperty("user.home", home);
    }
  }

  @Test
  void itWorksOnOneThreadAndOnlyWhereItRepaysItsLoading() {
    Algebra algebra = new Algebra();
    algebra.cholesky(matrix);
    assertThat(algebra.used()).containsExactly("ejml");

    algebra.eigen(matrix);

    assertThat(algebra.used()).contains("nd4j");
    assertThat(openblas_nolapack.blas_get_num_threads()).isOne();
  }

  private static double[][] definite() {
    double[][] matrix = new double[SIZE][];
    Arrays.setAll(matrix, row -> Vectors.normal(SIZE, row));
    for (int row = 0; row < SIZE; row++) {
      for (int column = 0; column < row; column++) {
        matrix[column][row] = matrix[row][column];
      }
      // A random symmetric matrix's eigenvalues lie within 2√n of zero.
      matrix[row][row] = 2.5 * Math.sqrt(SIZE);
    }
    return matrix;
  }
}
