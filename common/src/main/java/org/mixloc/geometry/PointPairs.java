package org.mixloc.geometry;

import java.util.Arrays;
import org.mixloc.network.Point;

/**
 * The sums over pairs of points from which the best {@link Similarity} between them follows.
 *
 * @param fromSquares Σ |from|²
 * @param products Σ from toᵀ, as {@link Rotation#bestFor} takes it
 */
public record PointPairs(int count, Point from, Point to, double fromSquares, double[] products) {
  public static final PointPairs NONE = new PointPairs(0, Point.ZERO, Point.ZERO, 0, new double[9]);

  public static PointPairs of(Point from, Point to) {
    double[] products = new double[9];
    Rotation.addPair(products, 0, 1, from, to);
    return new PointPairs(1, from, to, from.dot(from), products);
  }

  public PointPairs plus(PointPairs other) {
    if (other.count == 0) {
      return this;
    }
    double[] both = new double[products.length];
    Arrays.setAll(both, entry -> products[entry] + other.products[entry]);
    return new PointPairs(
        count + other.count,
        from.plus(other.from),
        to.plus(other.to),
        fromSquares + other.fromSquares,
        both);
  }
}
