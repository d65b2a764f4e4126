package org.mixloc.geometry;

import org.mixloc.network.Point;

/** A plane, or a line in 2-D, by a point on it and its unit normal. */
public record Plane(Point point, Point normal) {
  /** The signed distance of a position from the plane. */
  public double height(Point position) {
    return position.minus(point).dot(normal);
  }

  /** The mirror image of a position. */
  public Point reflect(Point position) {
    return position.minus(normal.times(2 * height(position)));
  }

  /** The same as a map. */
  public Similarity mirror() {
    return new Similarity(
        1, Rotation.IDENTITY.mirrored(normal), normal.times(2 * point.dot(normal)));
  }
}
