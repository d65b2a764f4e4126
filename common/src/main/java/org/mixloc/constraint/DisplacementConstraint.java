package org.mixloc.constraint;

import java.util.function.IntFunction;
import org.mixloc.network.Point;
import org.mixloc.verdict.Thresholds;

/**
 * The equation Σ weights[m] · p[members[m]] = 0. The weights sum to zero, so this is the paper's Σ
 * μ_ij e_ij = 0 with μ_ij the weight of j, for i any one of the members. They have unit length.
 *
 * @param members the nodes of a clique, the one that chose it first
 * @param weights one for each member
 * @param quality from 0 for a flat or inconsistent group to 1 for a regular one
 * @param squaredSides the measured shape, indexed by {@link LocalView#pair}
 * @param toScale whether any length was measured, so that the sides have their true size
 */
public record DisplacementConstraint(
    int[] members, double[] weights, double quality, double[] squaredSides, boolean toScale) {

  /**
   * Whether these positions have about the measured shape. A constraint survives any affine map, so
   * it holds as well for a group that has been pressed flat or shrunk.
   */
  public boolean keepsShape(IntFunction<Point> position) {
    Sides sides = sides(position);
    return (!toScale
            || sides.found()
                > Thresholds.SHRUNK_CLIQUE * Thresholds.SHRUNK_CLIQUE * sides.measured())
        && sides.overlap() * sides.overlap()
            > (1 - Thresholds.DISTORTED_CLIQUE * Thresholds.DISTORTED_CLIQUE)
                * sides.measured()
                * sides.found();
  }

  /** The mean square by which its sides at these positions miss the measured ones, at best. */
  public double squaredStrain(IntFunction<Point> position) {
    Sides sides = sides(position);
    double misfit =
        toScale
            ? sides.found() - 2 * sides.overlap() + sides.measured()
            : sides.found() - sides.overlap() * sides.overlap() / sides.measured();
    return Math.max(0, misfit) / (members.length * (members.length - 1) / 2.0);
  }

  /** Sums over the sides: of their squares as measured and as found, and of their products. */
  private record Sides(double measured, double found, double overlap) {}

  private Sides sides(IntFunction<Point> position) {
    double measured = 0;
    double found = 0;
    double overlap = 0;
    for (int a = 0; a < members.length; a++) {
      for (int b = 0; b < a; b++) {
        double side = position.apply(members[a]).distance(position.apply(members[b]));
        measured += squaredSides[LocalView.pair(a, b)];
        found += side * side;
        overlap += side * Math.sqrt(squaredSides[LocalView.pair(a, b)]);
      }
    }
    return new Sides(measured, found, overlap);
  }

  /** The left side at these positions, which is zero where the constraint holds. */
  public Point residual(IntFunction<Point> position) {
    Point origin = position.apply(members[0]);
    Point sum = Point.ZERO;
    for (int member = 1; member < members.length; member++) {
      sum = sum.plus(position.apply(members[member]).minus(origin).times(weights[member]));
    }
    return sum;
  }
}
