package org.mixloc.analysis.theory;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixloc.analysis.Layout;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/**
 * The angle-displacement rigidity matrix R(p) and its null space. The displacement rows are W ⊗ I,
 * so their null space is Null(K) ⊗ I; the angle rows need only be applied to that small space.
 */
public final class Rigidity {
  /** A unit motion that changes the unit angle rows by a smaller square does not change them. */
  private static final double UNCHANGED = 1e-12;

  /** A smaller diagonal entry of K is the square of a weight of rounding size. */
  private static final double NO_WEIGHT = 1e-12;

  private final int dimension;
  private final SparseMatrix angles;
  private final SparseMatrix weights;
  private final boolean complete;

  /** The nodes in no constraint of either sort, which move freely along every axis. */
  private final int[] untouched;

  /** An orthonormal basis of the other nodes' motions, a row each. */
  private final SparseMatrix motions;

  Rigidity(
      Layout layout,
      List<AngleConstraint> angleConstraints,
      SparseMatrix weights,
      SparseMatrix whole,
      Algebra algebra) {
    this.weights = weights;
    Network network = layout.network();
    dimension = network.dimension();
    SparseMatrix.Builder rows = new SparseMatrix.Builder(network.size() * dimension);
    angleConstraints.forEach(
        angle -> angle.addRow(rows, node -> requireNonNull(network.anchor(node)), dimension));
    angles = rows.build();

    double[] diagonal = whole.diagonal();
    BitSet inAngle = new BitSet();
    angles.forEach((row, column, value) -> inAngle.set(column / dimension));
    IntPredicate touched = node -> diagonal[node] > NO_WEIGHT || inAngle.get(node);
    untouched = IntStream.range(0, network.size()).filter(touched.negate()).toArray();
    int[] nodes = IntStream.range(0, network.size()).filter(touched).toArray();
    Algebra.NullSpace scalar = algebra.nullSpace(whole.block(nodes, nodes), affine(layout, nodes));
    complete = scalar.complete();
    SparseMatrix.Builder basis = new SparseMatrix.Builder(network.size());
    for (double[] vector : scalar.basis()) {
      IntStream.range(0, nodes.length).forEach(index -> basis.add(nodes[index], vector[index]));
      basis.endRow();
    }
    motions = keepingAngles(basis.build().timesIdentity(dimension), algebra);
  }

  /** The dimension of the null space; a lower bound unless {@link #isComplete}. */
  public int nullity() {
    return motions.rows() + dimension * untouched.length;
  }

  /**
   * Whether the whole null space was found; of a large network's, only some dozens of vectors are.
   */
  public boolean isComplete() {
    return complete;
  }

  /** Translations, rotations and scaling: 7, or 4 in 2-D (Lemma 2). */
  public int trivialMotions() {
    return dimension == 3 ? 7 : 4;
  }

  /** Whether every infinitesimal motion is trivial (Definition 3). */
  public boolean isRigid() {
    return complete && nullity() <= trivialMotions();
  }

  public int angleRows() {
    return angles.rows();
  }

  /** R(p): the angle rows, then the displacement rows, over each node's coordinates in turn. */
  SparseMatrix matrix() {
    return angles.above(weights.timesIdentity(dimension));
  }

  /** An orthonormal basis of the null space, a column each. */
  SparseMatrix nullSpace() {
    SparseMatrix.Builder basis = new SparseMatrix.Builder(angles.columns());
    for (int index = 0; index < dimension * untouched.length; index++) {
      basis.add(untouched[index / dimension] * dimension + index % dimension, 1);
      basis.endRow();
    }
    return motions.above(basis.build()).transposed();
  }

  /** Every constraint survives an affine map, so 1 and each coordinate are null vectors of K. */
  private static List<double[]> affine(Layout layout, int[] nodes) {
    if (nodes.length == 0 || !Arrays.stream(nodes).allMatch(layout::isPlaced)) {
      return List.of();
    }
    Point origin = layout.place(nodes[0]);
    double unit = layout.typicalLength();
    return IntStream.range(-1, layout.network().dimension())
        .mapToObj(
            axis ->
                Arrays.stream(nodes)
                    .mapToDouble(
                        node -> axis < 0 ? 1 : layout.place(node).minus(origin).get(axis) / unit)
                    .toArray())
        .toList();
  }

  /** The combinations of these motions that change no angle constraint. */
  private SparseMatrix keepingAngles(SparseMatrix candidates, Algebra algebra) {
    if (angles.rows() == 0) {
      return candidates;
    }
    double[] squares = new double[angles.rows()];
    angles.forEach((row, column, value) -> squares[row] += value * value);
    double[][] changes = candidates.dense();
    for (int motion = 0; motion < changes.length; motion++) {
      double[] change = angles.times(changes[motion]);
      Arrays.setAll(change, row -> change[row] / Math.sqrt(squares[row]));
      changes[motion] = change;
    }
    double[][] gram =
        Arrays.stream(changes)
            .map(
                first ->
                    Arrays.stream(changes)
                        .mapToDouble(second -> Vectors.dot(first, second))
                        .toArray())
            .toArray(double[][]::new);
    SparseMatrix.Builder kept = new SparseMatrix.Builder(candidates.columns());
    for (double[] combination : algebra.eigen(gram).below(UNCHANGED)) {
      double[] motion = candidates.transposeTimes(combination);
      IntStream.range(0, motion.length).forEach(index -> kept.add(index, motion[index]));
      kept.endRow();
    }
    return kept.build();
  }
}
