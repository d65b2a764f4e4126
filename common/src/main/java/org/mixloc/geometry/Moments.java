package org.mixloc.geometry;

import java.util.Arrays;
import org.mixloc.network.Point;

/**
 * The sums over some points from which their {@link Spread} follows.
 *
 * @param products Σ p pᵀ, as a {@link Symmetric3}
 */
public record Moments(int count, Point sum, double[] products) {
  public static final Moments NONE = new Moments(0, Point.ZERO, new double[Symmetric3.SIZE]);

  public static Moments of(Iterable<Point> points) {
    int count = 0;
    Point sum = Point.ZERO;
    double[] products = new double[Symmetric3.SIZE];
    for (Point point : points) {
      count++;
      sum = sum.plus(point);
      Symmetric3.addOuter(products, 0, 1, point.x(), point.y(), point.z());
    }
    return new Moments(count, sum, products);
  }

  public Moments plus(Moments other) {
    double[] both = new double[Symmetric3.SIZE];
    Arrays.setAll(both, entry -> products[entry] + other.products[entry]);
    return new Moments(count + other.count, sum.plus(other.sum), both);
  }

  double[] covariance() {
    double share = 1.0 / Math.max(1, count);
    double[] covariance = new double[Symmetric3.SIZE];
    Arrays.setAll(covariance, entry -> products[entry] * share);
    Symmetric3.addOuter(covariance, 0, -share * share, sum.x(), sum.y(), sum.z());
    return covariance;
  }
}
