package org.mixloc.files;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.NetworkFiles;

/** Ranges and differences that a table gives as times, and the speed that makes them lengths. */
final class TravelTimes {
  private static final Map<String, Double> SECONDS =
      Map.of("s", 1.0, "ms", 1e-3, "us", 1e-6, "µs", 1e-6, "μs", 1e-6, "ns", 1e-9);

  private static final double LIGHT_METRES_A_SECOND = 299_792_458;

  /** What a header's last word may stand after, as in "tof_ns". */
  private static final Pattern BEFORE_LAST_WORD = Pattern.compile(".*[\\h_/]");

  private final Table table;

  private final StatedUnits units;
  private final NetworkFiles options;

  /** By place: the seconds in the column's unit; NaN if that is no time. */
  private final double[] columns;

  private boolean met;

  TravelTimes(Table table, StatedUnits units, NetworkFiles options) {
    this.table = table;

    this.units = units;
    this.options = options;
    columns =
        IntStream.range(0, table.header().cells().size()).mapToDouble(this::ofColumn).toArray();
  }

  static boolean isUnit(String text) {
    return !Double.isNaN(seconds(text));
  }

  /**
   * The length in a cell of a reading or of its sigma. A sigma with no unit of its own has that of
   * its reading.
   *
   * @param timed whether the row's kind may be given as a time
   */
  double length(double given, Row row, int place, int readingPlace, boolean timed) {
    double seconds =
        place != readingPlace && (isTime(place) || units.statesLength(place))
            ? columns[place]
            : ofReading(row, readingPlace);
    if (Double.isNaN(seconds)) {
      return units.length(given, row, place);
    } else if (!timed) {
      throw new InputException(
          "only a distance or a difference can be a time; give this row a unit of length in a column 'unit'");
    }
    met = true;
    return given * seconds * speed();
  }

  /** A speed that converts nothing means that the times were taken for lengths. */
  void report(Findings findings) {
    if (!met && (options.isAtLightSpeed() || options.propagationSpeed().isPresent())) {
      findings.warn(
          table.atHeader(
              "--propagation-speed converts nothing, since no reading is in s, ms, us or ns; state the unit in the header, as in 'value (us)'"));
    }
  }

  private double speed() {
    return options.isAtLightSpeed()
        ? LIGHT_METRES_A_SECOND * LengthUnit.M.in(units.target().orElse(LengthUnit.M))
        : options
            .propagationSpeed()
            .orElseThrow(
                () ->
                    new InputException(
                        "this reading is a time; pass --propagation-speed with the lengths a second, such as 343, or light"));
  }

  private double ofReading(Row row, int place) {
    String own = units.cellOf(row);
    if (isUnit(own) || Unit.named(own).isPresent()) {
      return seconds(own);
    }
    return isTime(place) ? columns[place] : Double.NaN;
  }

  private boolean isTime(int place) {
    return place >= 0 && place < columns.length && !Double.isNaN(columns[place]);
  }

  private double ofColumn(int place) {
    HeaderCell cell = table.header().cell(place);
    Matcher before = BEFORE_LAST_WORD.matcher(cell.text());
    // In a table with a column for each anchor, the last word is part of an id.
    boolean named =
        Stream.of(Column.VALUE, Column.DISTANCE, Column.SIGMA)
            .anyMatch(column -> table.header().place(column) == place);
    String last = named && before.lookingAt() ? cell.text().substring(before.end()) : "";
    return Stream.of(table.underHeader(place), cell.remark(), last)
        .filter(TravelTimes::isUnit)
        .mapToDouble(TravelTimes::seconds)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static double seconds(String text) {
    return text.isEmpty()
        ? Double.NaN
        : SECONDS.getOrDefault(
            text.replaceAll("[()\\[\\]\\h]", "").toLowerCase(Locale.ROOT), Double.NaN);
  }
}
