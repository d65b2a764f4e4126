package org.mixloc.constraint;

import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.network.Point;

/**
 * The paper's ratio-of-distance matrix D_r of a clique (case 2.2), from any mix of bearings,
 * angles, distances and ratios.
 *
 * <p>The paper walks through six triangles. Here each fact, in every triangle, is one equation in
 * the logarithms of two sides, and all are solved by weighted least squares. That needs no case
 * analysis, averages noise, and lets the other triangles stand in for one that is a straight line,
 * where the sine rule is 0/0.
 */
final class DistanceRatios {
  /** Below this sine a triangle counts as a straight line, and the sine rule is passed over. */
  private static final double MIN_SINE = 0.02;

  /** A pivot below this means that no chain of equations reaches that side. */
  private static final double MIN_PIVOT = 1e-9;

  private final LocalView[] members;
  private final int[][] slots;
  private final int sides;
  private final double[] normal;
  private final double[] right;
  private int firstAbsoluteSide = -1;
  private double firstAbsoluteLength;

  private DistanceRatios(LocalView[] members, int[][] slots) {
    this.members = members;
    this.slots = slots;
    sides = members.length * (members.length - 1) / 2;
    normal = new double[sides * sides];
    right = new double[sides];
  }

  /**
   * The squared sides, up to one scale if no length is known, indexed by {@link LocalView#pair};
   * null if the readings do not fix them. {@code slots[a][b]} is member b's slot in member a's
   * view.
   */
  static double @Nullable [] squaredSides(LocalView[] members, int[][] slots) {
    DistanceRatios ratios = new DistanceRatios(members, slots);
    for (int a = 0; a < members.length; a++) {
      ratios.addLengths(a);
      for (int b = 0; b < a; b++) {
        Point first = members[a].anchor();
        Point second = members[b].anchor();
        if (first != null && second != null) {
          ratios.addAbsolute(LocalView.pair(a, b), first.distance(second));
        }
        for (int c = 0; c < b; c++) {
          ratios.addTriangle(a, b, c);
        }
      }
    }
    return ratios.solve();
  }

  private void addLengths(int a) {
    LocalView view = members[a];
    for (int b = 0; b < members.length; b++) {
      int group = b == a ? -1 : view.lengthGroup(slots[a][b]);
      if (group == LocalView.ABSOLUTE) {
        addAbsolute(LocalView.pair(a, b), view.length(slots[a][b]));
      }
      for (int c = 0; c < b && group > LocalView.ABSOLUTE; c++) {
        if (c != a && view.lengthGroup(slots[a][c]) == group) {
          double ratio = view.length(slots[a][b]) / view.length(slots[a][c]);
          addRatio(LocalView.pair(a, b), LocalView.pair(a, c), ratio, 0.5);
        }
      }
    }
  }

  private void addAbsolute(int side, double length) {
    if (firstAbsoluteSide < 0) {
      firstAbsoluteSide = side;
      firstAbsoluteLength = length;
    }
    if (length > 0) {
      normal[side * sides + side] += 1;
      right[side] += Elementary.log(length / firstAbsoluteLength);
    }
  }

  private void addTriangle(int a, int b, int c) {
    double atA = cosine(a, b, c);
    double atB = cosine(b, a, c);
    double atC = cosine(c, a, b);
    if (Double.isNaN(atA) && Double.isNaN(atB) && Double.isNaN(atC)) {
      return;
    }
    double cosA = Double.isNaN(atA) ? third(atB, atC) : atA;
    double cosB = Double.isNaN(atB) ? third(atA, atC) : atB;
    double cosC = Double.isNaN(atC) ? third(atA, atB) : atC;
    addSineRule(LocalView.pair(b, c), cosA, LocalView.pair(a, c), cosB);
    addSineRule(LocalView.pair(b, c), cosA, LocalView.pair(a, b), cosC);
    addSineRule(LocalView.pair(a, c), cosB, LocalView.pair(a, b), cosC);
    addCosineRule(a, b, c, atA);
    addCosineRule(b, a, c, atB);
    addCosineRule(c, a, b, atC);
  }

  private double cosine(int at, int first, int second) {
    return members[at].cosine(slots[at][first], slots[at][second]);
  }

  /** cos(π − α − β). */
  private static double third(double first, double second) {
    return Elementary.sineFor(first) * Elementary.sineFor(second) - first * second;
  }

  /** Two sides are as the sines of the angles opposite; small sines carry more of the noise. */
  private void addSineRule(int first, double firstCosine, int second, double secondCosine) {
    double top = Elementary.sineFor(firstCosine);
    double bottom = Elementary.sineFor(secondCosine);
    if (top > MIN_SINE && bottom > MIN_SINE) {
      addRatio(first, second, top / bottom, 1 / (1 / (top * top) + 1 / (bottom * bottom)));
    }
  }

  /** A node that knows an angle and the ratio of its two legs also knows the side opposite. */
  private void addCosineRule(int at, int first, int second, double cosine) {
    LocalView view = members[at];
    int group = view.lengthGroup(slots[at][first]);
    if (group >= 0 && group == view.lengthGroup(slots[at][second]) && !Double.isNaN(cosine)) {
      double ratio = view.length(slots[at][second]) / view.length(slots[at][first]);
      double opposite = Math.sqrt(1 + ratio * ratio - 2 * ratio * cosine);
      addRatio(LocalView.pair(first, second), LocalView.pair(at, first), opposite, 0.5);
    }
  }

  private void addRatio(int top, int bottom, double ratio, double weight) {
    if (ratio > 0 && Double.isFinite(ratio)) {
      double difference = weight * Elementary.log(ratio);
      normal[top * sides + top] += weight;
      normal[bottom * sides + bottom] += weight;
      normal[top * sides + bottom] -= weight;
      normal[bottom * sides + top] -= weight;
      right[top] += difference;
      right[bottom] -= difference;
    }
  }

  /** Elimination without pivoting, which a grounded graph Laplacian allows. */
  private double @Nullable [] solve() {
    if (firstAbsoluteSide < 0) {
      normal[0] += 1;
    }
    for (int pivot = 0; pivot < sides; pivot++) {
      if (!(normal[pivot * sides + pivot] > MIN_PIVOT)) {
        return null;
      }
      for (int row = pivot + 1; row < sides; row++) {
        double factor = normal[row * sides + pivot] / normal[pivot * sides + pivot];
        for (int column = pivot + 1; column < sides; column++) {
          normal[row * sides + column] -= factor * normal[pivot * sides + column];
        }
        right[row] -= factor * right[pivot];
      }
    }
    double[] squares = new double[sides];
    double unit = firstAbsoluteSide < 0 ? 1 : firstAbsoluteLength;
    for (int row = sides - 1; row >= 0; row--) {
      for (int column = row + 1; column < sides; column++) {
        right[row] -= normal[row * sides + column] * right[column];
      }
      right[row] /= normal[row * sides + row];
      squares[row] = Elementary.exp(2 * right[row]) * unit * unit;
    }
    return squares;
  }
}
