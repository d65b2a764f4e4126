package org.mixloc.track.estimate;

import java.util.List;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;

/**
 * How far an offset and a scale of the ranges move the place that fits them. That changes as a node
 * moves, and as its estimate jitters; a filter would take the jitter for information on the bias,
 * and run away with it. So the prediction carries the shift along, as an observability-constrained
 * filter does, and only the ranges' disagreement with each other tells the bias.
 */
record BiasShift(Point byOffset, Point byScale) {
  /** Directions in which the ranges tell less than this share of a range are left alone. */
  private static final double RIDGE = 1e-4;

  /** At a place with ranges to these anchors. */
  static BiasShift at(Point place, List<Point> anchors, int axes) {
    double[] information = new double[Symmetric3.SIZE];
    Point byOffset = Point.ZERO;
    Point byScale = Point.ZERO;
    for (Point anchor : anchors) {
      Point way = anchor.minus(place);
      Point direction = way.unit();
      Symmetric3.addOuter(information, 0, 1, direction.x(), direction.y(), direction.z());
      byOffset = byOffset.plus(direction);
      byScale = byScale.plus(way);
    }
    double[] inverse = Symmetric3.inverse(information, RIDGE * anchors.size(), axes);
    return new BiasShift(Symmetric3.times(inverse, byOffset), Symmetric3.times(inverse, byScale));
  }

  Point by(Variable bias) {
    return bias instanceof Variable.RangeScale ? byScale : byOffset;
  }
}
