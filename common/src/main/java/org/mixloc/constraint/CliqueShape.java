package org.mixloc.constraint;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.SymmetricEigen;
import org.mixloc.network.Point;

/**
 * The shape of three to five mutual neighbours, up to scale, and the constraint that it gives.
 *
 * <p>A member's relative positions give the shape at once (the paper's cases 1 and 2.1); otherwise
 * it comes from the ratio-of-distance matrix (case 2.2). The weights of a constraint are a null
 * vector of the shape's centred Gram matrix. That is the barycentric coordinate of the paper's
 * Algorithms 1 to 3, solid, coplanar and collinear alike, with no volume to divide by.
 */
final class CliqueShape {
  /**
   * An eigenvalue below this share of the largest counts as zero. It admits readings rounded to ten
   * digits; with real noise, flatness cannot be told from a thickness of the noise's square root.
   */
  private static final double FLAT = 1e-9;

  /** How strongly a group loses quality for readings that fit no figure in space. */
  private static final double MISFIT_PENALTY = 3;

  private final int[] members;
  private final int dimension;
  private final double[] squaredSides;
  private final boolean toScale;
  private final SymmetricEigen gram;

  private CliqueShape(int[] members, int dimension, double[] squaredSides, boolean toScale) {
    this.toScale = toScale;
    this.members = members;
    this.dimension = dimension;
    this.squaredSides = squaredSides;
    int size = members.length - 1;
    double[] matrix = new double[size * size];
    for (int a = 0; a <= size; a++) {
      for (int b = 0; b < a; b++) {
        double half = squaredSides[LocalView.pair(a, b)] / 2;
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            matrix[i * size + j] -= half * (BASIS[i][a] * BASIS[j][b] + BASIS[i][b] * BASIS[j][a]);
          }
        }
      }
    }
    gram = new SymmetricEigen(matrix, size);
  }

  /** Helmert's basis: its first n − 1 rows span the weights of n members that sum to zero. */
  private static final double[][] BASIS = helmert();

  /** The shape of these members; null if they are no clique or their readings leave it open. */
  public static @Nullable CliqueShape of(LocalView[] views, int dimension) {
    int[] members = new int[views.length];
    Arrays.setAll(members, member -> views[member].self());
    int[][] slots = new int[views.length][views.length];
    for (int a = 0; a < views.length; a++) {
      for (int b = 0; b < views.length; b++) {
        slots[a][b] = a == b ? 0 : views[a].slotOf(members[b]);
        if (slots[a][b] < 0) {
          return null;
        }
      }
    }
    double[] sides = null;
    boolean toScale = false;
    for (int a = 0; a < views.length && sides == null; a++) {
      sides = fromRelativePositions(views[a], a, slots[a]);
      boolean measuresLength = views[a].lengthGroup(slots[a][a == 0 ? 1 : 0]) == LocalView.ABSOLUTE;
      toScale = measuresLength || (toScale && sides == null);
    }
    sides = sides == null ? DistanceRatios.squaredSides(views, slots) : sides;
    if (sides == null) {
      return null;
    }
    CliqueShape shape = new CliqueShape(members, dimension, sides, toScale);
    return shape.gram.value(0) > 0 ? shape : null;
  }

  /**
   * The constraint in which the first member weighs most; null if the group has none, because it is
   * too small for its dimension: four members must be coplanar, and three collinear.
   */
  public @Nullable DisplacementConstraint constraint() {
    int size = members.length - 1;
    int rank = Math.min(size, dimension);
    while (rank > 1 && Math.abs(gram.value(rank - 1)) < FLAT * gram.value(0)) {
      rank--;
    }
    if (rank == size) {
      return null;
    }
    // Project the first member's axis on the null space, unless that leaves next to nothing.
    double[] weights = new double[members.length];
    for (int free = rank; free < size; free++) {
      double share = weight(free, 0);
      for (int member = 0; member <= size; member++) {
        weights[member] += share * weight(free, member);
      }
    }
    double length = Math.sqrt(weights[0]);
    for (int member = 0; member <= size; member++) {
      weights[member] = length > FLAT ? weights[member] / length : weight(size - 1, member);
    }
    double thinnest = rank < dimension ? 0 : gram.value(rank - 1);
    double quality = (thinnest - MISFIT_PENALTY * Math.abs(gram.value(size - 1))) / gram.value(0);
    return new DisplacementConstraint(
        members, weights, Math.max(0, quality), squaredSides, toScale);
  }

  private double weight(int rank, int member) {
    double weight = 0;
    for (int row = 0; row < members.length - 1; row++) {
      weight += gram.vector(rank, row) * BASIS[row][member];
    }
    return weight;
  }

  private static double @Nullable [] fromRelativePositions(LocalView view, int self, int[] slots) {
    int group = view.lengthGroup(slots[self == 0 ? 1 : 0]);
    Point[] places = new Point[slots.length];
    for (int member = 0; member < slots.length; member++) {
      int slot = slots[member];
      if (member == self) {
        places[member] = Point.ZERO;
      } else if (group >= 0 && view.lengthGroup(slot) == group && view.hasDirection(slot)) {
        places[member] = view.direction(slot).times(view.length(slot));
      } else {
        return null;
      }
    }
    double[] sides = new double[slots.length * (slots.length - 1) / 2];
    for (int a = 0; a < slots.length; a++) {
      for (int b = 0; b < a; b++) {
        Point side = places[a].minus(places[b]);
        sides[LocalView.pair(a, b)] = side.dot(side);
      }
    }
    return sides;
  }

  private static double[][] helmert() {
    double[][] basis = new double[4][5];
    for (int row = 0; row < basis.length; row++) {
      double entry = 1 / Math.sqrt((row + 1.0) * (row + 2));
      Arrays.fill(basis[row], 0, row + 1, entry);
      basis[row][row + 1] = -(row + 1) * entry;
    }
    return basis;
  }
}
