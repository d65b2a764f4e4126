package org.mixloc.analysis.theory;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixloc.analysis.Layout;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.constraint.ConstraintChoice;
import org.mixloc.constraint.DisplacementConstraint;
import org.mixloc.constraint.LocalView;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** A network's displacement constraints as a matrix W, one row each, so that M = WᵀW ⊗ I. */
public final class Constraints {
  /** A group thinner than this share of its width is flat, as it is for the nodes. */
  private static final double FLAT = 1e-4;

  /** Weights that keep less than this length at the layout's positions belong to no constraint. */
  private static final double VANISHED = 1e-6;

  private final Network network;
  private final List<DisplacementConstraint> all;

  Constraints(Network network, List<DisplacementConstraint> all) {
    this.network = network;
    this.all = all;
  }

  /** The constraints that the nodes choose in a run of {@code law} with this seed. */
  public static Constraints ofLaw(Network network, long seed) {
    LocalView[] views = new LocalView[network.size()];
    Arrays.parallelSetAll(
        views,
        node ->
            LocalView.exact(
                node,
                network.links().neighbours(node),
                network.readings(node),
                network.anchor(node)));
    return new Constraints(
        network,
        IntStream.range(0, views.length)
            .parallel()
            .mapToObj(
                node ->
                    ConstraintChoice.LAW.choose(
                        views[node],
                        Arrays.stream(network.links().neighbours(node))
                            .mapToObj(other -> views[other])
                            .toList(),
                        network.dimension(),
                        seed))
            .flatMap(List::stream)
            .toList());
  }

  List<DisplacementConstraint> all() {
    return all;
  }

  /** The weights as measured, noise and all. */
  SparseMatrix measured() {
    return matrix(DisplacementConstraint::weights);
  }

  /** The weights that the same cliques have without noise; as measured if a member has no place. */
  SparseMatrix exact(Layout layout) {
    return matrix(
        constraint ->
            Arrays.stream(constraint.members()).allMatch(layout::isPlaced)
                ? exactWeights(constraint, layout)
                : constraint.weights());
  }

  private SparseMatrix matrix(Function<DisplacementConstraint, double[]> weightsOf) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(network.size());
    for (DisplacementConstraint constraint : all) {
      double[] weights = weightsOf.apply(constraint);
      for (int member = 0; member < weights.length; member++) {
        matrix.add(constraint.members()[member], weights[member]);
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  /** The nearest weights of the same length that are orthogonal to 1 and to each coordinate. */
  private double[] exactWeights(DisplacementConstraint constraint, Layout layout) {
    Point origin = layout.place(constraint.members()[0]);
    List<Point> offsets =
        Arrays.stream(constraint.members())
            .mapToObj(member -> layout.place(member).minus(origin))
            .toList();
    double width = offsets.stream().mapToDouble(Point::norm).max().orElseThrow();
    double[][] affine = new double[1 + network.dimension()][offsets.size()];
    for (int member = 0; member < offsets.size(); member++) {
      affine[0][member] = 1;
      for (int axis = 0; axis < network.dimension(); axis++) {
        affine[1 + axis][member] = offsets.get(member).get(axis) / width;
      }
    }
    // A full clique has a constraint however thin it is, so only rounding counts as flat there.
    boolean full = offsets.size() > affine.length;
    double[] weights = constraint.weights().clone();
    Vectors.removeParts(weights, Vectors.orthonormal(List.of(affine), full ? FLAT * FLAT : FLAT));
    double length = Vectors.norm(weights);
    double factor = length > VANISHED ? Vectors.norm(constraint.weights()) / length : 0;
    Arrays.setAll(weights, member -> weights[member] * factor);
    return weights;
  }
}
