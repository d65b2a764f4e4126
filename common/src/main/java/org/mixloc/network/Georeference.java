package org.mixloc.network;

import java.util.List;
import net.sf.geographiclib.Constants;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * Ties a network's axes to the earth: x is east, y north and z up at an origin. In 3-D they are
 * Cartesian, so every straight line keeps its length. In 2-D they are the azimuthal equidistant
 * projection, which at a distance r from the origin stretches lengths by at most r² / 6R².
 */
public final class Georeference {
  private static final double RADIUS = Constants.WGS84_a;
  private static final double SQUARED_ECCENTRICITY = Constants.WGS84_f * (2 - Constants.WGS84_f);

  /** Near the ground each round of the search for a latitude gains over two digits. */
  private static final int ROUNDS = 8;

  private final Geographic origin;
  private final int dimension;
  private final double metresPerUnit;
  private final Point centre;
  private final Point east;
  private final Point north;
  private final Point up;

  private Georeference(Geographic origin, int dimension, LengthUnit unit) {
    this.origin = origin;
    this.dimension = dimension;
    metresPerUnit = unit.in(LengthUnit.M);
    centre = geocentric(origin);
    double longitude = Math.toRadians(origin.longitude());
    east = new Point(-StrictMath.sin(longitude), StrictMath.cos(longitude));
    up = vertical(origin);
    north = up.cross(east);
  }

  /** The axes about the centroid of some places, for a network of this dimension and unit. */
  public static Georeference about(List<Geographic> places, int dimension, LengthUnit unit) {
    Rules.checkDimension(dimension);
    if (places.isEmpty()) {
      throw new InputException("there is no latitude and longitude to set the axes by; give one");
    }
    Point sum = places.stream().map(Georeference::geocentric).reduce(Point.ZERO, Point::plus);
    Geographic mean = geodetic(sum.times(1.0 / places.size()));
    return new Georeference(
        dimension == 3 ? mean : new Geographic(mean.latitude(), mean.longitude(), 0),
        dimension,
        unit);
  }

  /** The place of the point (0, 0, 0). */
  public Geographic origin() {
    return origin;
  }

  /** What {@link NetworkBuilder#earth} needs, so that heights mean altitude. */
  public Earth earth() {
    double across = primeRadius(up.z());
    double along = across * across * across * (1 - SQUARED_ECCENTRICITY) / (RADIUS * RADIUS);
    return new Earth(
        across / metresPerUnit, along / metresPerUnit, origin.altitude() / metresPerUnit);
  }

  /** A place in the network's axes and unit. */
  public Point local(Geographic place) {
    if (dimension == 2) {
      GeodesicData line =
          Geodesic.WGS84.Inverse(
              origin.latitude(), origin.longitude(), place.latitude(), place.longitude());
      double azimuth = Math.toRadians(line.azi1);
      return new Point(StrictMath.sin(azimuth), StrictMath.cos(azimuth))
          .times(line.s12 / metresPerUnit);
    }
    Point offset = geocentric(place).minus(centre);
    return new Point(offset.dot(east), offset.dot(north), offset.dot(up)).times(1 / metresPerUnit);
  }

  /** The place of a finite point of the network. */
  public Geographic geographic(Point local) {
    Point metres = local.times(metresPerUnit);
    if (dimension == 2) {
      double azimuth = Math.toDegrees(StrictMath.atan2(metres.x(), metres.y()));
      GeodesicData line =
          Geodesic.WGS84.Direct(origin.latitude(), origin.longitude(), azimuth, metres.norm());
      return new Geographic(line.lat2, line.lon2, 0);
    }
    return geodetic(
        centre
            .plus(east.times(metres.x()))
            .plus(north.times(metres.y()))
            .plus(up.times(metres.z())));
  }

  /** GeographicLib's Java form has geodesics, but no geocentric coordinates. */
  private static Point geocentric(Geographic place) {
    Point normal = vertical(place);
    double prime = primeRadius(normal.z());
    return normal
        .times(prime + place.altitude())
        .minus(new Point(0, 0, SQUARED_ECCENTRICITY * prime * normal.z()));
  }

  /** Finds the vertical through a point, by where it meets the earth's axis. */
  private static Geographic geodetic(Point point) {
    Point line = point;
    for (int round = 0; round < ROUNDS; round++) {
      double sine = line.unit().z();
      line = point.plus(new Point(0, 0, SQUARED_ECCENTRICITY * primeRadius(sine) * sine));
    }
    return new Geographic(
        Math.toDegrees(StrictMath.atan2(line.z(), StrictMath.hypot(line.x(), line.y()))),
        Math.toDegrees(StrictMath.atan2(line.y(), line.x())),
        line.norm() - primeRadius(line.unit().z()));
  }

  private static Point vertical(Geographic place) {
    double latitude = Math.toRadians(place.latitude());
    double longitude = Math.toRadians(place.longitude());
    double level = StrictMath.cos(latitude);
    return new Point(
        level * StrictMath.cos(longitude),
        level * StrictMath.sin(longitude),
        StrictMath.sin(latitude));
  }

  /** The radius of curvature from east to west, at the latitude with this sine. */
  private static double primeRadius(double sine) {
    return RADIUS / Math.sqrt(1 - SQUARED_ECCENTRICITY * sine * sine);
  }
}
