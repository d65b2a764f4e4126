package org.mixloc.analysis.algebra;

import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Chooses how each large matrix is handled, and remembers what was used. The largest dense work
 * goes to ND4J, whose every result is tested; if it is absent or wrong, EJML takes over.
 */
public final class Algebra {
  /**
   * The sizes from which ND4J repays the loading of its library, which takes over a second. A check
   * makes several eigendecompositions, and one or two Cholesky factors.
   */
  static final int ND4J_EIGEN_FROM = 400;

  static final int ND4J_CHOLESKY_FROM = 1_600;

  /** The sizes past which a dense eigendecomposition, and a dense inverse, take many seconds. */
  private static final int DENSE_EIGEN_UP_TO = 1_000;

  private static final int DENSE_SOLVE_UP_TO = 3_000;

  /** Rounding leaves relative residuals near 1e-15; a faulty BLAS leaves them near 1. */
  private static final double RESIDUAL = 1e-9;

  /** An eigenvalue of a matrix scaled to a unit diagonal counts as zero below this. */
  private static final double NULL_EIGENVALUE = 1e-11;

  /** The most null vectors that are looked for in a matrix too large for dense work. */
  private static final int MOST_PROBES = 24;

  /** The property that names the folder into which ND4J unpacks its native library. */
  private static final String CACHE = "org.bytedeco.javacpp.cachedir";

  /** An orthonormal basis of a null space, or of part of it. */
  public record NullSpace(List<double[]> basis, boolean complete) {}

  private final Factorizations ejml = new EjmlFactorizations();
  private final Supplier<Factorizations> nd4j;
  private final boolean dense;
  private final Set<String> used = Collections.synchronizedSet(new TreeSet<>());
  private final Set<String> warnings = Collections.synchronizedSet(new TreeSet<>());
  private boolean nd4jFailed;

  /** Dense up to the stated sizes, and iterative above. */
  public Algebra() {
    // Not a method reference: that would load ND4J's classes here, and fail without them.
    this(() -> new Nd4jFactorizations(), true);
  }

  Algebra(Supplier<Factorizations> nd4j, boolean dense) {
    this.nd4j = nd4j;
    this.dense = dense;
  }

  /** Treats every matrix as a large one. */
  public static Algebra iterative() {
    return new Algebra(EjmlFactorizations::new, false);
  }

  /** Which of "ejml", "iterative" and "nd4j" have been used. */
  public List<String> used() {
    return List.copyOf(used);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** A solver for a positive semidefinite matrix, given the usual size of each diagonal entry. */
  public Solver solver(SparseMatrix matrix, double[] diagonalScale) {
    if (dense && matrix.rows() <= DENSE_SOLVE_UP_TO) {
      return new CholeskySolver(matrix, diagonalScale, this);
    }
    used.add("iterative");
    return new IterativeSolver(
        matrix,
        diagonalScale,
        0,
        () ->
            warnings.add(
                "an iterative solve stopped at its limit, so the network is nearly singular and the figures are rough"));
  }

  /** The smallest and the largest eigenvalue of a symmetric matrix. */
  public double[] extremes(SparseMatrix symmetric) {
    if (dense && symmetric.rows() <= DENSE_EIGEN_UP_TO) {
      double[] values = eigen(symmetric.dense()).values();
      return new double[] {values[0], values[values.length - 1]};
    }
    used.add("iterative");
    return Lanczos.extremes(symmetric::times, symmetric.rows());
  }

  /**
   * The null space of a positive semidefinite matrix whose diagonal is of order one. A guess at it
   * saves work on a large matrix if it is right, and does no harm if it is not.
   */
  public NullSpace nullSpace(SparseMatrix matrix, List<double[]> guess) {
    int size = matrix.rows();
    if (dense && size <= DENSE_EIGEN_UP_TO) {
      return new NullSpace(eigen(matrix.dense()).below(NULL_EIGENVALUE), true);
    }
    Solver solver =
        solver(matrix, Arrays.stream(matrix.diagonal()).map(it -> Math.max(1, it)).toArray());
    List<double[]> known =
        Vectors.orthonormal(guess, Solver.NULL_VECTOR_LENGTH).stream()
            .filter(vector -> Vectors.norm(matrix.times(vector)) < NULL_EIGENVALUE)
            .toList();
    for (int probes = 1; ; probes = MOST_PROBES) {
      List<double[]> basis =
          Vectors.orthonormal(
              Stream.concat(known.stream(), solver.nullVectors(probes)).toList(),
              Solver.NULL_VECTOR_LENGTH);
      boolean complete = basis.size() < known.size() + probes;
      if (complete || probes == MOST_PROBES) {
        return new NullSpace(basis, complete);
      }
    }
  }

  public Eigen eigen(double[][] symmetric) {
    if (symmetric.length == 0) {
      return new Eigen(new double[0], symmetric);
    }
    return factor(
        symmetric,
        ND4J_EIGEN_FROM,
        library -> library.eigen(symmetric),
        (eigen, probe) -> {
          double[] product = new double[probe.length];
          for (int i = 0; i < probe.length; i++) {
            Vectors.addTo(
                product,
                eigen.values()[i] * Vectors.dot(eigen.vectors()[i], probe),
                eigen.vectors()[i]);
          }
          return product;
        });
  }

  double[][] cholesky(double[][] definite) {
    if (definite.length == 0) {
      return definite;
    }
    return factor(
        definite,
        ND4J_CHOLESKY_FROM,
        library -> library.cholesky(definite),
        (lower, probe) -> {
          double[] half = new double[probe.length];
          for (int row = 0; row < probe.length; row++) {
            Vectors.addTo(half, probe[row], Arrays.copyOf(lower[row], probe.length));
          }
          return Arrays.stream(lower).mapToDouble(row -> Vectors.dot(row, half)).toArray();
        });
  }

  /** Factors a matrix; {@code product} multiplies a vector by the matrix that the factors make. */
  private synchronized <T> T factor(
      double[][] matrix,
      int nd4jFrom,
      Function<Factorizations, T> work,
      BiFunction<T, double[], double[]> product) {
    boolean wanted = matrix.length >= nd4jFrom;
    // Java gives a user with no home the home "?", which would become a folder in the current one.
    if (wanted
        && System.getProperty(CACHE) == null
        && !new File(System.getProperty("user.home", "")).isAbsolute()) {
      giveUp("this user has no home for ND4J to unpack into (-D" + CACHE + "=DIR names a folder)");
    }
    if (wanted && !nd4jFailed) {
      try {
        T factors = work.apply(nd4j.get());
        double[] probe = Vectors.normal(matrix.length, 1);
        double[] expected =
            Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, probe)).toArray();
        double[] residual = product.apply(factors, probe);
        Vectors.addTo(residual, -1, expected);
        if (Vectors.norm(residual) <= RESIDUAL * Vectors.norm(expected)) {
          used.add("nd4j");
          return factors;
        }
        giveUp("ND4J gave a wrong result");
      } catch (LinkageError | RuntimeException unavailable) {
        giveUp(
            "ND4J or its native library could not load ("
                + unavailable.getClass().getSimpleName()
                + ")");
      }
    }
    used.add("ejml");
    return work.apply(ejml);
  }

  private void giveUp(String cause) {
    nd4jFailed = true;
    warnings.add(cause + ", so EJML did the dense work: the same results, more slowly");
  }
}
