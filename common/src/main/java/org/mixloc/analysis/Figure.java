package org.mixloc.analysis;

import java.util.List;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;
import org.mixloc.verdict.Thresholds;

/** The best line or plane through some points, at any distance from the origin. */
public final class Figure {

  private final Point origin;
  private final Spread spread;

  /** There must be at least one point. */
  public Figure(List<Point> points, int dimension) {
    origin = points.get(0);
    spread = Spread.of(points.stream().map(point -> point.minus(origin)).toList(), dimension);
  }

  /** 0 for a point, 1 for a line, 2 for a plane and 3 for a solid. */
  public int rank() {
    return spread.rank(Thresholds.EXACTLY_FLAT);
  }

  /** The rank when extents that are thin among links of this length do not count. */
  int rank(double link) {
    return Thresholds.rank(spread, link);
  }

  public Point centre() {
    return origin.plus(spread.centroid());
  }

  /** The unit normal of the best plane, or of the best line in 2-D. */
  Point normal() {
    return spread.plane().normal();
  }

  double height(Point point) {
    return spread.plane().height(point.minus(origin));
  }

  Point reflect(Point point) {
    return point.minus(normal().times(2 * height(point)));
  }

  /** The distance from the point, line or plane that the figure's longest axes span. */
  double distance(Point point, int axes) {
    Point rest = point.minus(centre());
    for (int axis = 0; axis < axes; axis++) {
      rest = rest.minus(spread.axis(axis).times(rest.dot(spread.axis(axis))));
    }
    return rest.norm();
  }
}
