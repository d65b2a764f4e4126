package org.mixloc.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.analysis.algebra.Solver;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/**
 * The Cramér–Rao bound: the least root-mean-square error that any unbiased method can have at each
 * node. It is the inverse of the Fisher information, with every node's frame unknown, and for a
 * floating island in its datum.
 */
public final class CramerRao {
  /** Samples of a large network's errors; they fix each node's bound to about 6%. */
  private static final int SAMPLES = 32;

  /** Small enough to catch the softest modes, which a sample's right side barely shows. */
  private static final double SAMPLE_TOLERANCE = 1e-4;

  private final Layout layout;
  private final Fisher fisher;
  private final FreeMotions gauge;
  private final Solver solver;
  private final double[] bounds;
  private final boolean sampled;
  private double[][] errors = {};

  public CramerRao(Layout layout, Algebra algebra) {
    this.layout = layout;
    BitSet anchored = new BitSet();
    List<int[]> islands =
        layout.network().links().islands(layout::isPlaced).stream()
            .filter(island -> Arrays.stream(island).anyMatch(layout::isTied))
            .toList();
    islands.stream()
        .flatMapToInt(Arrays::stream)
        .filter(node -> !layout.isAnchor(node))
        .forEach(anchored::set);
    int[] movable = anchored.stream().toArray();
    gauge = new FreeMotions(layout, islands, movable);
    fisher = new Fisher(layout, movable, gauge.pins());
    SparseMatrix information = fisher.jacobian().gram();
    solver = algebra.solver(information, fisher.diagonalScale(information));
    BitSet free = solver.freeUnknowns();
    Optional<double[]> exact = solver.inverseDiagonal();
    sampled = exact.isEmpty();
    double[] variances =
        exact
            .map(
                diagonal ->
                    gauge.variances(diagonal, forces -> solver.solve(forces, SAMPLE_TOLERANCE)))
            .orElseGet(() -> sample(information));
    bounds = new double[layout.network().size()];
    Arrays.setAll(bounds, node -> layout.isAnchor(node) ? 0 : Double.POSITIVE_INFINITY);
    anchored.stream()
        .forEach(
            node -> {
              int first = fisher.unknown(node);
              if (free.get(first, first + layout.dimension()).isEmpty()) {
                bounds[node] =
                    Math.sqrt(Math.max(0, fisher.part(variances, node).dot(new Point(1, 1, 1))));
              }
            });
  }

  /** A node's bound: zero for an anchor, and infinite for a node that can move or has no place. */
  public double bound(int node) {
    return bounds[node] * layout.noise().quoted();
  }

  /** The root mean square of these nodes' bounds; NaN if there are none. */
  public double rms(int[] nodes) {
    return Math.sqrt(
        Arrays.stream(nodes)
            .mapToDouble(node -> bound(node) * bound(node))
            .average()
            .orElse(Double.NaN));
  }

  /** The localized nodes that have a bound, the one with the largest first. */
  public int[] weakestFirst(Verdicts verdicts) {
    return Arrays.stream(verdicts.nodes(Status.LOCALIZED))
        .filter(node -> Double.isFinite(bounds[node]))
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -bounds[node]))
        .mapToInt(node -> node)
        .toArray();
  }

  /** Whether the bounds are estimates from random samples, as on large networks. */
  public boolean isSampled() {
    return sampled;
  }

  /** The bound at the layout's own noise, which for exact readings is not the one quoted. */
  double spread(int node) {
    return bounds[node];
  }

  /**
   * Whether a datum decides some motions, so that one more anchor would change what an error means.
   */
  boolean floats() {
    return !gauge.isEmpty();
  }

  /** The samples of all the unknowns' errors; none where the bounds are exact. */
  double[][] errors() {
    return errors;
  }

  Fisher fisher() {
    return fisher;
  }

  /** The covariance of all the unknowns with each of these combinations of them. */
  double[][] covariances(double[][] combinations) {
    double[][] forces = Arrays.stream(combinations).map(gauge::balanced).toArray(double[][]::new);
    return Arrays.stream(solver.solve(forces, SAMPLE_TOLERANCE))
        .map(gauge::without)
        .toArray(double[][]::new);
  }

  /**
   * With b = Jᵀz for white z, F⁻¹b has the covariance that we want. An unknown's variance is its
   * variance given all the others, 1/F_ii, plus that of its mean given them; sampling only the
   * second part makes the estimate steadier.
   */
  private double[] sample(SparseMatrix information) {
    SparseMatrix jacobian = fisher.jacobian();
    double[][] pulls =
        IntStream.range(0, SAMPLES)
            .parallel()
            .mapToObj(seed -> jacobian.transposeTimes(Vectors.normal(jacobian.rows(), -1L - seed)))
            .toArray(double[][]::new);
    errors = covariances(pulls);
    double[] variances = information.diagonal();
    for (int i = 0; i < variances.length; i++) {
      double sum = 0;
      for (int sample = 0; sample < SAMPLES; sample++) {
        double mean = errors[sample][i] - pulls[sample][i] / variances[i];
        sum += mean * mean;
      }
      variances[i] = 1 / variances[i] + sum / SAMPLES;
    }
    return variances;
  }
}
