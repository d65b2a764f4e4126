package org.mixloc.analysis.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** The paper's w_ik e_ikᵀe_ij + w_ki e_kiᵀe_kj = 0, for three anchors i, j and k. */
record AngleConstraint(int i, int j, int k, double weightAtI, double weightAtK) {
  /** An angle with a smaller cosine is a right angle. */
  private static final double RIGHT = 1e-12;

  /** Few triangles hold an anchor as firmly as all; mutual anchors have cubically many. */
  private static final int MOST_TRIANGLES = 64;

  /** The three constraints of each triangle of linked anchors. */
  static List<AngleConstraint> amongAnchors(Network network) {
    IntFunction<Point> place = node -> requireNonNull(network.anchor(node));
    List<AngleConstraint> constraints = new ArrayList<>();
    IntStream.range(0, network.size())
        .filter(node -> network.anchor(node) != null)
        .forEach(
            node -> {
              for (int[] corners :
                  Assumption.cliques(
                      network,
                      node,
                      3,
                      other -> other > node && network.anchor(other) != null,
                      any -> true,
                      MOST_TRIANGLES)) {
                constraints.add(of(corners[0], corners[1], corners[2], place));
                constraints.add(of(corners[0], corners[2], corners[1], place));
                constraints.add(of(corners[1], corners[0], corners[2], place));
              }
            });
    return constraints;
  }

  /** The weights as the paper designs them: the dot products' reciprocals, unless one is zero. */
  static AngleConstraint of(int i, int j, int k, IntFunction<Point> place) {
    Point across = place.apply(k).minus(place.apply(i));
    double atI = across.dot(place.apply(j).minus(place.apply(i)));
    double atK = -across.dot(place.apply(j).minus(place.apply(k)));
    double zero = RIGHT * across.dot(across);
    if (Math.abs(atI) <= zero) {
      return new AngleConstraint(i, j, k, 1, 0);
    }
    return Math.abs(atK) <= zero
        ? new AngleConstraint(i, j, k, 0, 1)
        : new AngleConstraint(i, j, k, 1 / atI, -1 / atK);
  }

  /** Appends the constraint's gradient as a row of the rigidity matrix. */
  void addRow(SparseMatrix.Builder matrix, IntFunction<Point> place, int dimension) {
    Point across = place.apply(k).minus(place.apply(i));
    Point byJ = across.times(weightAtI - weightAtK);
    Point byK =
        place
            .apply(j)
            .minus(place.apply(i))
            .times(weightAtI)
            .plus(across.minus(place.apply(j).minus(place.apply(k))).times(weightAtK));
    for (int axis = 0; axis < dimension; axis++) {
      matrix.add(i * dimension + axis, -byJ.get(axis) - byK.get(axis));
      matrix.add(j * dimension + axis, byJ.get(axis));
      matrix.add(k * dimension + axis, byK.get(axis));
    }
    matrix.endRow();
  }
}
