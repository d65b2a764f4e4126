package org.mixloc.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoreferenceTest {
  @Test
  void theAxesAreThoseOfTheEllipsoid() {
    Georeference axes = Georeference.about(List.of(new Geographic(0, 0, 0)), 3, LengthUnit.KM);

    assertThat(
            axes.local(new Geographic(90, 0, 0)).distance(new Point(0, 6356.752314245, -6378.137)))
        .isLessThan(1e-8);
    assertThat(axes.local(new Geographic(0, 90, 1000)).distance(new Point(6379.137, 0, -6378.137)))
        .isLessThan(1e-8);
  }

  @ParameterizedTest
  @CsvSource({"48.1, 11.5", "-33.9, -70.6", "10, 179.99", "89.95, 40"})
  void placesThirtyKilometresOutComeBackAndKeepTheirLengths(double latitude, double longitude) {
    List<Geographic> ring = new ArrayList<>();
    for (int step = 0; step < 12; step++) {
      GeodesicData line = Geodesic.WGS84.Direct(latitude, longitude, 30 * step, 30_000);
      ring.add(new Geographic(line.lat2, line.lon2, 400 + 100 * step));
    }
    Georeference solid = Georeference.about(ring, 3, LengthUnit.M);
    Georeference flat = Georeference.about(ring, 2, LengthUnit.M);

    for (Geographic place : ring) {
      assertThat(between(place, solid.geographic(solid.local(place)))).isLessThan(1e-6);
      assertThat(between(place, flat.geographic(flat.local(place)))).isLessThan(1e-6);
      assertThat(solid.geographic(solid.local(place)).altitude())
          .isCloseTo(place.altitude(), within(1e-6));
      assertThat(solid.earth().altitude(solid.local(place)))
          .isCloseTo(place.altitude(), within(0.005));
      double length = between(place, ring.get(0));
      assertThat(flat.local(place).distance(flat.local(ring.get(0))))
          .isCloseTo(length, within(4e-6 * length));
    }
  }

  private static double between(Geographic one, Geographic other) {
    return Geodesic.WGS84.Inverse(
            one.latitude(), one.longitude(), other.latitude(), other.longitude())
        .s12;
  }
}
