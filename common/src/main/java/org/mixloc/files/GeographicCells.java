package org.mixloc.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Geographic;
import org.mixloc.network.Georeference;
import org.mixloc.network.LengthUnit;

/** Reads a table's latitudes, longitudes and altitudes. */
final class GeographicCells {
  /** Past this many metres from the origin, the ground is no longer nearly that of the origin. */
  private static final double REACH = 200_000;

  private static final Pattern HEMISPHERE = Pattern.compile("([NSEW]?)\\h?(.{1,60}?)\\h?([NSEW]?)");

  private final Table table;
  private final Header header;
  private final StatedUnits units;
  private final int altitudePlace;

  GeographicCells(Table table, StatedUnits units) {
    this.table = table;
    this.units = units;
    header = table.header();
    altitudePlace =
        IntStream.range(0, header.cells().size())
            .filter(place -> List.of("alt", "altitude").contains(header.cell(place).name()))
            .findFirst()
            .orElse(header.place(Column.Z));
  }

  static boolean areIn(Header header) {
    return header.has(Column.LATITUDE) && header.has(Column.LONGITUDE);
  }

  boolean holdsPlace(Row row) {
    return areIn(header) && (row.holds(Column.LATITUDE) || row.holds(Column.LONGITUDE));
  }

  boolean holdsAltitude(Row row) {
    return !row.isEmpty(altitudePlace);
  }

  /** The axes about the places of these rows. A bad row is named later, when it is read. */
  Optional<Georeference> axes(
      Predicate<Row> wanted, int dimension, LengthUnit unit, Findings findings) {
    List<Geographic> places = new ArrayList<>();
    table.forEach(
        row -> {
          if (wanted.test(row) && holdsPlace(row)) {
            new Findings()
                .attempt(() -> places.add(read(row, dimension == 3 && holdsAltitude(row), 0)));
          }
        });
    if (places.isEmpty()) {
      return Optional.empty();
    }
    Georeference axes = Georeference.about(places, dimension, unit);
    double reach =
        places.stream().mapToDouble(it -> axes.local(it).norm()).max().orElse(0)
            * unit.in(LengthUnit.M);
    if (reach > REACH) {
      findings.warn(
          "%s: a place is %s km from the centre, where %s lose accuracy; check its latitude and longitude"
              .formatted(
                  table.name(),
                  Findings.rounded(reach / 1000),
                  dimension == 2 ? "the plane's lengths" : "heights and verticals"));
    }
    return Optional.of(axes);
  }

  /** A row's place, at its own altitude or else at this one. */
  Geographic read(Row row, boolean ownAltitude, double otherwise) {
    double latitude = degrees(row, Column.LATITUDE, "NS");
    double longitude = degrees(row, Column.LONGITUDE, "EW");
    if (!ownAltitude) {
      return new Geographic(latitude, longitude, otherwise);
    }
    double given =
        table.number(
            row, altitudePlace, altitudePlace < 0 ? "alt" : header.cells().get(altitudePlace));
    return new Geographic(latitude, longitude, units.metres(given, row, altitudePlace));
  }

  /** Decimal degrees, or minutes and seconds too, perhaps with the letter of a hemisphere. */
  private double degrees(Row row, Column column, String hemispheres) {
    int place = header.place(column);
    Matcher parts = HEMISPHERE.matcher(row.text(place));
    if (!Numbers.looksLikeOne(row.text(place)) && parts.matches()) {
      String letter = parts.group(1) + parts.group(3);
      double degrees =
          Sexagesimal.degrees(parts.group(2) + (Numbers.looksLikeOne(parts.group(2)) ? "°" : ""));
      if (letter.isEmpty()
          ? !Double.isNaN(degrees)
          : letter.length() == 1 && hemispheres.contains(letter) && degrees >= 0) {
        row.take(place);
        return letter.equals(hemispheres.substring(1)) ? -degrees : degrees;
      }
    }
    double number = table.number(row, column);
    Unit unit = header.cell(place).unit();
    return unit == null || unit.equals(Unit.DEGREES)
        ? number
        : unit.isPacked() ? Sexagesimal.unpacked(number) : Math.toDegrees(number * unit.radians());
  }
}
