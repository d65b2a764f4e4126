package org.mixloc.analysis.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves with a positive semidefinite matrix. Where it is singular a right side must lie in its
 * range, and only the unknowns that no null vector moves mean anything.
 */
public abstract class Solver {
  /** The null part of a probe with unit entries is of order one; rounding leaves far less. */
  static final double NULL_VECTOR_LENGTH = 1e-3;

  /** An entry of a probe's null part is 1/√n or more if it moves at all, times its lever. */
  static final double NULL_ENTRY = 1e-5;

  private static final int PROBES = 2;

  /** The work is done on the matrix with its rows and columns divided by these. */
  final double[] scales;

  final SparseMatrix scaled;

  Solver(SparseMatrix matrix, double[] diagonalScale) {
    scales = Arrays.stream(diagonalScale).map(size -> size > 0 ? Math.sqrt(size) : 1).toArray();
    scaled = matrix.dividedBy(scales);
  }

  /** The solution for each right side, to this relative residual or better. */
  public final double[][] solve(double[][] rightSides, double tolerance) {
    return Arrays.stream(rightSides)
        .parallel()
        .map(right -> unscaled(solveScaled(unscaled(right), tolerance)))
        .toArray(double[][]::new);
  }

  /** The unknowns that some null vector moves. */
  public final BitSet freeUnknowns() {
    BitSet free = new BitSet();
    for (double[] part : nullParts(PROBES)) {
      IntStream.range(0, part.length)
          .filter(i -> Math.abs(part[i]) > NULL_ENTRY)
          .forEach(free::set);
    }
    return free;
  }

  /** The diagonal of the inverse, where finding it exactly is cheap. */
  public Optional<double[]> inverseDiagonal() {
    return Optional.empty();
  }

  /** Random vectors of the null space, which are zero if there is none. */
  final Stream<double[]> nullVectors(int count) {
    return nullParts(count).stream().map(this::unscaled);
  }

  abstract double[] solveScaled(double[] right, double tolerance);

  /** A vector's projection, square or oblique, on the scaled matrix's null space. */
  abstract double[] nullPart(double[] vector);

  final double[] unscaled(double[] vector) {
    return IntStream.range(0, scales.length).mapToDouble(i -> vector[i] / scales[i]).toArray();
  }

  private List<double[]> nullParts(int probes) {
    return IntStream.range(0, probes)
        .parallel()
        .mapToObj(seed -> nullPart(Vectors.normal(scales.length, seed)))
        .toList();
  }
}
