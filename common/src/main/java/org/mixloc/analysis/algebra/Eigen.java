package org.mixloc.analysis.algebra;

import java.util.List;
import java.util.stream.IntStream;

/** A symmetric matrix's eigenvalues in rising order, and a unit eigenvector for each. */
public record Eigen(double[] values, double[][] vectors) {
  /** The eigenvectors whose eigenvalues are below this size. */
  public List<double[]> below(double size) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] < size)
        .mapToObj(i -> vectors[i])
        .toList();
  }
}
