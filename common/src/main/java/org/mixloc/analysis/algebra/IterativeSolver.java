package org.mixloc.analysis.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Solves by conjugate gradients. They run on (I + L)⁻¹ A (I + U)⁻¹, with L and U the triangles of
 * A: that is symmetric Gauss–Seidel preconditioning, and Eisenstat's trick applies it at the cost
 * of one product with A.
 */
public final class IterativeSolver extends Solver {
  /** What is left of a probe is at most this times the condition number, often 1e6. */
  private static final double NULL_TOLERANCE = 1e-12;

  private static final double ROUGH_TOLERANCE = 1e-8;

  /** A diagonal entry far below its usual size may be rounding, and is not scaled up to one. */
  private static final double LEAST_DIAGONAL = 0.01;

  private static final int MOST_ITERATIONS = 20_000;

  private final DMatrixSparseCSC lower;

  /** The transpose of that, with which EJML solves several times faster. */
  private final DMatrixSparseCSC upper;

  private final double[] diagonal;
  private final Runnable onStall;

  IterativeSolver(SparseMatrix matrix, double[] diagonalScale, double damping, Runnable onStall) {
    super(matrix, nearUnitDiagonal(matrix, diagonalScale, damping));
    lower = scaled.unitLower();
    upper = CommonOps_DSCC.transpose(lower, null, null);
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
  double[] solveScaled(double[] right, double tolerance) {
    double[] residual = right.clone();
    TriangularSolver_DSCC.solveL(lower, residual);
    double[] solution = new double[right.length];
    double[] direction = residual.clone();
    double squares = Vectors.dot(residual, residual);
    double goal = squares * tolerance * tolerance;
    for (int iteration = 0; squares > goal; iteration++) {
      if (iteration == MOST_ITERATIONS) {
        onStall.run();
        break;
      }
      double[] image = product(direction);
      double curvature = Vectors.dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      Vectors.addTo(solution, squares / curvature, direction);
      Vectors.addTo(residual, -squares / curvature, image);
      double before = squares;
      squares = Vectors.dot(residual, residual);
      double kept = squares / before;
      Arrays.setAll(direction, at -> residual[at] + kept * direction[at]);
    }
    TriangularSolver_DSCC.solveU(upper, solution);
    return solution;
  }

  /**
   * Any solution of A x = A z differs from z by a null vector. Most often a rough one shows none.
   */
  @Override
  double[] nullPart(double[] vector) {
    double[] part = unexplained(vector, ROUGH_TOLERANCE);
    boolean none = Arrays.stream(part).allMatch(entry -> Math.abs(entry) < NULL_ENTRY);
    return none ? part : unexplained(vector, NULL_TOLERANCE);
  }

  private double[] unexplained(double[] vector, double tolerance) {
    double[] part = solveScaled(scaled.times(vector), tolerance);
    Vectors.addTo(part, -1, vector);
    return part;
  }

  private static double[] nearUnitDiagonal(SparseMatrix matrix, double[] scale, double damping) {
    double[] diagonal = matrix.diagonal();
    Arrays.setAll(
        diagonal, i -> Math.max(diagonal[i] + damping * scale[i], LEAST_DIAGONAL * scale[i]));
    return diagonal;
  }

  /** With t = (I + U)⁻¹ p, the preconditioned product is t + (I + L)⁻¹ (p + (D − 2 I) t). */
  private double[] product(double[] direction) {
    double[] half = direction.clone();
    TriangularSolver_DSCC.solveU(upper, half);
    double[] product = new double[half.length];
    Arrays.setAll(product, at -> direction[at] + (diagonal[at] - 2) * half[at]);
    TriangularSolver_DSCC.solveL(lower, product);
    Vectors.addTo(product, 1, half);
    return product;
  }
}
