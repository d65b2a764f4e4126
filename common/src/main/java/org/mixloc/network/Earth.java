package org.mixloc.network;

/**
 * The curved ground under a network whose axes are east, north and up at its origin. Heights are
 * then altitudes, and each node has a vertical of its own.
 *
 * @param eastRadius of the ellipsoid's curvature from east to west, in the network's unit
 * @param northRadius from south to north
 * @param originAltitude of the point (0, 0, 0)
 */
public record Earth(double eastRadius, double northRadius, double originAltitude) {
  /** Heights are z, and all verticals are parallel. */
  public static final Earth FLAT = new Earth(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

  public boolean isFlat() {
    return Double.isInfinite(eastRadius) && Double.isInfinite(northRadius);
  }

  /** The altitude of a place. */
  public double altitude(Point place) {
    return place.z() + originAltitude + drop(place, place.z() + originAltitude, 1);
  }

  /** The z of the point at this altitude that has the x and y of a place. */
  public double zAt(Point place, double altitude) {
    return altitude - originAltitude - drop(place, altitude, -1);
  }

  /** The vertical at a place. */
  public Point up(Point place) {
    double height = place.z() + originAltitude;
    return new Point(place.x() / (eastRadius + height), place.y() / (northRadius + height), 1)
        .unit();
  }

  /** How far the level surface falls below its tangent plane: √(r² ± d²) − r, without its sign. */
  private double drop(Point place, double height, int sign) {
    double parabola =
        place.x() * place.x() / (eastRadius + height)
            + place.y() * place.y() / (northRadius + height);
    return parabola / (1 + Math.sqrt(Math.max(0, 1 + sign * parabola / (eastRadius + height))));
  }
}
