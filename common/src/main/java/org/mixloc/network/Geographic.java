package org.mixloc.network;

/**
 * A place on the earth, by WGS 84.
 *
 * @param latitude in degrees north
 * @param longitude in degrees east
 * @param altitude in metres above the ellipsoid; 0 in a 2-D network
 */
public record Geographic(double latitude, double longitude, double altitude) {
  /** Throws an {@link InputException} for a place that there is not. */
  public Geographic {
    if (!(Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360)) {
      throw new InputException(
          "latitude %s and longitude %s are no place; give degrees from -90 to 90, and from -180 to 360"
              .formatted(latitude, longitude));
    }
    Rules.checkNumber("the altitude", altitude);
  }
}
