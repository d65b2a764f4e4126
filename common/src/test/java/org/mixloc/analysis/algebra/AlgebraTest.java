package org.mixloc.analysis.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlgebraTest {
  /** AᵀA for a random sparse A; its rank is at most {@code rows}. */
  static SparseMatrix gram(int rows, int size) {
    SplittableRandom random = new SplittableRandom(size);
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(size);
    for (int row = 0; row < rows; row++) {
      IntStream.concat(IntStream.of(row % size), random.ints(6, 0, size))
          .distinct()
          .forEach(column -> matrix.add(column, random.nextGaussian()));
      matrix.endRow();
    }
    return matrix.build().gram();
  }

  @Test
  void lanczosFindsTheDenseExtremes() {
    SparseMatrix matrix = gram(200, 150);
    double[] dense = new Algebra().extremes(matrix);
    double[] iterative = Algebra.iterative().extremes(matrix);
    assertThat(iterative[0] / dense[0]).isCloseTo(1, within(1e-5));
    assertThat(iterative[1] / dense[1]).isCloseTo(1, within(1e-5));
    assertThat(Lanczos.normOfDifference(matrix, gram(0, 150)) / dense[1])
        .isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 11})
  void bothSolversLeaveNoResidual(int count) {
    SparseMatrix matrix = gram(300, 150);
    double[][] rights =
        IntStream.range(0, count)
            .mapToObj(seed -> Vectors.normal(150, seed))
            .toArray(double[][]::new);
    for (Algebra algebra : List.of(new Algebra(), Algebra.iterative())) {
      Solver solver = algebra.solver(matrix, matrix.diagonal());
      double[][] solutions = solver.solve(rights, 1e-12);
      for (int index = 0; index < count; index++) {
        assertThat(matrix.times(solutions[index])).containsExactly(rights[index], within(1e-9));
      }
      assertThat(solver.freeUnknowns().isEmpty()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"115,5,true", "60,24,false"})
  void probesFindTheNullSpaceOrSayThatThereIsMore(int rank, int found, boolean complete) {
    SparseMatrix matrix = gram(rank, 120);
    assertThat(new Algebra().nullSpace(matrix, List.of()).basis()).hasSize(120 - rank);
    Algebra.NullSpace probed =
        Algebra.iterative().nullSpace(matrix, List.of(Vectors.normal(120, 99)));
    assertThat(probed.complete()).isEqualTo(complete);
    assertThat(probed.basis())
        .hasSize(found)
        .allMatch(vector -> Vectors.norm(matrix.times(vector)) < 1e-8);
  }

  @Test
  void withoutNd4jItFallsBackAndSaysSo() {
    // This module has ND4J's classes but no native library.
    Algebra algebra = new Algebra();
    SparseMatrix matrix = gram(2 * Algebra.ND4J_EIGEN_FROM, Algebra.ND4J_EIGEN_FROM);
    assertThat(algebra.extremes(matrix))
        .containsExactly(Algebra.iterative().extremes(matrix), within(1e-4));
    assertThat(algebra.used()).containsExactly("ejml");
    assertThat(algebra.warnings()).singleElement().asString().contains("could not load", "EJML");
  }

  @Test
  void aWrongNativeResultIsCaught() {
    Factorizations faulty =
        new Factorizations() {
          @Override
          public Eigen eigen(double[][] symmetric) {
            Eigen right = new EjmlFactorizations().eigen(symmetric);
            right.values()[7] *= 1.001;
            return right;
          }

          @Override
          public double[][] cholesky(double[][] definite) {
            return definite;
          }
        };
    double[][] small = gram(2 * Algebra.ND4J_EIGEN_FROM, Algebra.ND4J_EIGEN_FROM).dense();
    double[][] large = gram(2 * Algebra.ND4J_CHOLESKY_FROM, Algebra.ND4J_CHOLESKY_FROM).dense();
    for (Consumer<Algebra> work :
        List.<Consumer<Algebra>>of(it -> it.eigen(small), it -> it.cholesky(large))) {
      Algebra algebra = new Algebra(() -> faulty, true);
      work.accept(algebra);
      assertThat(algebra.used()).containsExactly("ejml");
      assertThat(algebra.warnings()).singleElement().asString().contains("wrong result");
    }
  }
}
