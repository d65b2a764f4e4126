package org.mixloc.analysis.theory;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.analysis.algebra.Solver;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/**
 * The paper's information matrix in blocks: M_ff = K_ff ⊗ I between free nodes, and M_fa = K_fa ⊗ I
 * between them and the anchors. The work is done on K.
 */
final class Information {
  /** A smaller diagonal entry is the square of a weight of rounding size. */
  private static final double NO_WEIGHT = 1e-12;

  /** The closed form's error is this times the condition number. */
  private static final double TOLERANCE = 1e-12;

  private final Network network;
  private final int[] free;
  private final int[] anchors;
  private final SparseMatrix whole;
  private final SparseMatrix freeFree;
  private final SparseMatrix freeAnchor;
  private final Solver solver;
  private final BitSet loose = new BitSet();

  Information(Network network, SparseMatrix weights, Algebra algebra) {
    this.network = network;
    free =
        IntStream.range(0, network.size()).filter(node -> network.anchor(node) == null).toArray();
    anchors =
        IntStream.range(0, network.size()).filter(node -> network.anchor(node) != null).toArray();
    whole = weights.gram();
    freeFree = whole.block(free, free);
    freeAnchor = whole.block(free, anchors);
    solver =
        algebra.solver(
            freeFree,
            Arrays.stream(freeFree.diagonal())
                .map(entry -> entry > NO_WEIGHT ? Math.max(1, entry) : 1)
                .toArray());
    solver.freeUnknowns().stream().forEach(index -> loose.set(free[index]));
  }

  /** Theorem 1: the network is localizable if and only if M_ff is nonsingular. */
  public boolean isNonsingular() {
    return loose.isEmpty();
  }

  /** Whether a null vector of M_ff moves this node. */
  public boolean leavesFree(int node) {
    return loose.get(node);
  }

  /**
   * The closed form p_f = −M_ff⁻¹ M_fa p_a, with the anchors; any one solution if it is singular.
   */
  Point[] solution() {
    // Constraints ignore translations, so the work is done near zero, where no digits are lost.
    Point origin = anchors.length == 0 ? Point.ZERO : requireNonNull(network.anchor(anchors[0]));
    double[][] pulls = new double[3][];
    Arrays.setAll(
        pulls,
        axis ->
            freeAnchor.times(
                Arrays.stream(anchors)
                    .mapToDouble(
                        node -> origin.minus(requireNonNull(network.anchor(node))).get(axis))
                    .toArray()));
    double[][] coordinates = solver.solve(pulls, TOLERANCE);
    Point[] places = new Point[network.size()];
    Arrays.stream(anchors).forEach(node -> places[node] = requireNonNull(network.anchor(node)));
    for (int index = 0; index < free.length; index++) {
      places[free[index]] =
          origin.plus(
              new Point(coordinates[0][index], coordinates[1][index], coordinates[2][index]));
    }
    return places;
  }

  /**
   * K_ff scaled as the law's step 1 / Σ_j |K_ij| scales it: each round multiplies errors by 1 − λ.
   */
  SparseMatrix iteration() {
    double[] sums = new double[network.size()];
    whole.forEach((row, column, value) -> sums[row] += Math.abs(value));
    return freeFree.dividedBy(
        Arrays.stream(free).mapToDouble(node -> Math.sqrt(sums[node])).toArray());
  }

  /** K, over all the nodes. */
  SparseMatrix whole() {
    return whole;
  }

  SparseMatrix freeFree() {
    return freeFree;
  }

  SparseMatrix freeAnchor() {
    return freeAnchor;
  }
}
