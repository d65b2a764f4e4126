package org.mixloc.constraint;

import java.util.function.IntFunction;
import org.mixloc.network.Point;

/**
 * The equation Σ weights[m] · p[members[m]] = 0. The weights sum to zero, so this is the paper's Σ
 * μ_ij e_ij = 0 with μ_ij the weight of j, for i any one of the members. They have unit length.
 *
 * @param members the nodes of a clique, the one that chose it first
 * @param weights one for each member
 * @param quality from 0 for a flat or inconsistent group to 1 for a regular one
 */
public record DisplacementConstraint(int[] members, double[] weights, double quality) {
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
