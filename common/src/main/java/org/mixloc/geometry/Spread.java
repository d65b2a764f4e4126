package org.mixloc.geometry;

import java.util.Arrays;
import org.mixloc.network.Point;

/** The centroid and principal axes of some points, from sums that can be added up anywhere. */
public final class Spread {
  /** The numbers that the sums take: count, first moments, second moments. */
  public static final int SUMS = 4 + Symmetric3.SIZE;

  private final int dimension;
  private final int count;
  private final Point centroid;
  private final SymmetricEigen axes;

  /** From the sums that {@link #add} made, starting at {@code at}. */
  public Spread(double[] sums, int at, int dimension) {
    this.dimension = dimension;
    count = (int) sums[at];
    centroid = Point.at(sums, at + 1).times(1.0 / Math.max(1, count));
    axes = Symmetric3.eigen(covariance(sums, at), dimension);
  }

  /** Whether the {@link #thickness} of these sums is above a bound, without finding the axes. */
  public static boolean isThickerThan(double[] sums, double bound, int dimension) {
    // The covariance less bound² is positive definite just then, and only then has an inverse here.
    return Symmetric3.inverse(covariance(sums, 0), -bound * bound, dimension)[0] > 0;
  }

  private static double[] covariance(double[] sums, int at) {
    double share = 1 / Math.max(1, sums[at]);
    double[] covariance = new double[Symmetric3.SIZE];
    Arrays.setAll(covariance, entry -> sums[at + 4 + entry] * share);
    Symmetric3.addOuter(covariance, 0, -share * share, sums[at + 1], sums[at + 2], sums[at + 3]);
    return covariance;
  }

  /** The spread of points that lie near the origin, compared with their distances apart. */
  public static Spread of(Iterable<Point> points, int dimension) {
    double[] sums = new double[SUMS];
    points.forEach(point -> add(sums, 0, point));
    return new Spread(sums, 0, dimension);
  }

  public static void add(double[] sums, int at, Point point) {
    sums[at]++;
    sums[at + 1] += point.x();
    sums[at + 2] += point.y();
    sums[at + 3] += point.z();
    Symmetric3.addOuter(sums, at + 4, 1, point.x(), point.y(), point.z());
  }

  public int count() {
    return count;
  }

  public Point centroid() {
    return centroid;
  }

  /** The principal axis of this rank; 0 is the longest. */
  public Point axis(int rank) {
    return axes.direction(rank);
  }

  /** The root-mean-square extent along the axis of this rank. */
  public double extent(int rank) {
    return Math.sqrt(Math.max(0, axes.value(rank)));
  }

  /** The extent across the best-fitting plane, or line in 2-D. */
  public double thickness() {
    return extent(dimension - 1);
  }

  /** How many axes reach past this share of the longest: 1 for a line, 2 for a plane. */
  public int rank(double share) {
    int rank = 0;
    while (rank < Math.min(dimension, count - 1) && extent(rank) > share * extent(0)) {
      rank++;
    }
    return rank;
  }

  /** The best-fitting plane, or line in 2-D. */
  public Plane plane() {
    return new Plane(centroid, axis(dimension - 1));
  }
}
