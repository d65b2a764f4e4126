package org.mixloc.geometry;

import java.util.List;
import org.mixloc.network.Point;

/** The centroid and principal axes of some points, from sums that can be added up anywhere. */
public final class Spread {

  private final int dimension;
  private final int count;
  private final Point centroid;
  private final SymmetricEigen axes;

  public Spread(Moments moments, int dimension) {
    this(moments, Point.ZERO, dimension);
  }

  private Spread(Moments moments, Point origin, int dimension) {
    this.dimension = dimension;
    count = moments.count();
    centroid = origin.plus(moments.sum().times(1.0 / Math.max(1, count)));
    axes = Symmetric3.eigen(moments.covariance(), dimension);
  }

  /** The sums are taken about the first point, so they keep their digits far from the origin. */
  public static Spread of(List<Point> points, int dimension) {
    Point origin = points.isEmpty() ? Point.ZERO : points.get(0);
    return new Spread(
        Moments.of(points.stream().map(point -> point.minus(origin)).toList()), origin, dimension);
  }

  public int dimension() {
    return dimension;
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

  /**
   * The distance of a place from the point, line or plane that so many of the longest axes span.
   */
  public double distance(Point place, int spanning) {
    Point rest = place.minus(centroid);
    for (int rank = 0; rank < spanning; rank++) {
      rest = rest.minus(axis(rank).times(rest.dot(axis(rank))));
    }
    return rest.norm();
  }

  /** The best-fitting plane, or line in 2-D. */
  public Plane plane() {
    return new Plane(centroid, axis(dimension - 1));
  }
}
