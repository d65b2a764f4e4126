package org.mixloc.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Georeference;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/** A table of anchors, true positions or guesses: {@code id,x,y,z} or {@code id,lat,lon,alt}. */
final class PointsFile {
  /** The statuses in a {@code positions.csv} whose coordinates cannot be built on. */
  private static final Set<String> DOUBTFUL =
      Stream.of(Status.AMBIGUOUS, Status.UNCONVERGED, Status.UNLOCALIZED)
          .map(Status::label)
          .collect(Collectors.toSet());

  final Table table;
  final StatedUnits units;

  /** 3 if any row has a z, 2 if none has, and 0 if there are no rows. */
  final int dimension;

  /** The ids that were read. */
  final Set<String> ids = new LinkedHashSet<>();

  private final Header header;
  private final GeographicCells geographic;
  private @Nullable Georeference earth;

  private double sumOfX;

  PointsFile(Table table, Findings findings) {
    this.table = table;
    header = table.header();
    header.adopt();
    if (!hasCoordinates(header) && !GeographicCells.areIn(header)) {
      throw table.refusal(
          Findings.quote(header.name(Column.LATITUDE))
              + " means latitude and longitude, but no column holds the longitude; call it 'lon', or name it with --columns lon=NAME");
    }
    table.checkHeader();
    table.skipTotals(
        row ->
            Table.isLabelledTotal(row)
                && (!row.holds(Column.ID) || !holdsPlace(row) || sumsUp(row)));
    List<Integer> places = Stream.of(Column.X, Column.Y, Column.Z).map(header::place).toList();
    units = new StatedUnits(table, places, findings);
    geographic = new GeographicCells(table, units);
    dimension =
        table
            .first(row -> row.holds(Column.Z))
            .map(row -> 3)
            .or(() -> table.first(row -> true).map(row -> 2))
            .orElse(0);
  }

  static HeaderSearch search(Vocabulary vocabulary) {
    return new HeaderSearch(
        Column.OF_POINTS,
        List.of(Column.ID, Column.X, Column.Y),
        "id,x,y,z",
        vocabulary,
        (header, next) ->
            header.has(Column.ID) && (hasCoordinates(header) || header.has(Column.LATITUDE)));
  }

  /**
   * Whether its places are latitudes and longitudes. Beside x and y they are a remark, as in the
   * first release, unless the file is a result of ours.
   */
  boolean isGeographic() {
    return GeographicCells.areIn(header)
        && (!hasCoordinates(header)
            || (header.has(Column.STATUS) && header.cells().contains("reason")));
  }

  /** The axes about its anchors. */
  Optional<Georeference> axes(int networkDimension, LengthUnit unit, Findings findings) {
    return geographic.axes(
        row -> !DOUBTFUL.contains(status(row)) && !Table.isLabelledTotal(row),
        networkDimension,
        unit,
        findings);
  }

  /** Says which unit and axes its places are to be read into. */
  PointsFile placedIn(Optional<LengthUnit> unit, Optional<Georeference> axes) {
    unit.ifPresent(units::convertTo);
    earth = GeographicCells.areIn(header) ? axes.orElse(null) : null;
    return this;
  }

  /** The ids of all its rows, before any is read. */
  IdIndex index() {
    Set<String> all = new LinkedHashSet<>();
    table.forEach(row -> all.add(row.id(Column.ID)));
    return new IdIndex(all);
  }

  /** Hands over each true position or guess. A row with no coordinates has none. */
  void readKnown(Findings findings, BiConsumer<String, Point> sink) {
    read(findings, false, (row, place) -> sink.accept(id(row), place));
  }

  /**
   * The same for nodes that stand still. In a table with times, one at several places is passed
   * over.
   */
  void readStill(Findings findings, BiConsumer<String, Point> sink) {
    int time = LogClock.placeIn(header, Map.of());
    if (time < 0) {
      readKnown(findings, sink);
      return;
    }
    Map<String, Point> first = new LinkedHashMap<>();
    Set<String> moving = new LinkedHashSet<>();
    read(
        findings,
        false,
        (row, place) -> {
          row.take(time);
          if (first.computeIfAbsent(id(row), unused -> place).distance(place) > 0) {
            moving.add(id(row));
          }
        });
    first.keySet().removeAll(moving);
    first.forEach(sink);
    if (!moving.isEmpty()) {
      findings.note(
          "%s: passed over the paths of %s, which only track can use"
              .formatted(table.name(), Findings.some(List.copyOf(moving))));
    }
  }

  /**
   * Hands over each anchor, or else each known position. In an earlier run's result, only sure
   * positions are anchors.
   */
  void read(Findings findings, boolean anchors, BiConsumer<Row, Point> sink) {
    Map<String, List<String>> passed = new TreeMap<>();
    table.read(
        findings,
        row -> {
          table.checkWidth(row, header.cells().size());
          if (counts(row, anchors)) {
            ids.add(id(row));
            sink.accept(row, place(row));
            sumOfX += earth == null ? table.number(row, Column.X) : firstCoordinate(row);
            return;
          }
          row.passOver();
          if (anchors) {
            passed.computeIfAbsent(status(row), it -> new ArrayList<>()).add(id(row));
          }
        });
    passed.forEach(
        (status, nodes) ->
            findings.note(
                "%s: passed over %s, whose status is %s; only a sure position can be an anchor"
                    .formatted(table.name(), Findings.some(nodes), status)));
  }

  /** Whether a row gives an anchor, or else a known position. */
  boolean counts(Row row, boolean anchors) {
    return anchors ? !DOUBTFUL.contains(status(row)) : holdsPlace(row);
  }

  String id(Row row) {
    return table.id(row, Column.ID);
  }

  Point place(Row row) {
    if (earth != null) {
      return earth.local(
          geographic.read(row, dimension == 3, dimension == 3 ? 0 : earth.origin().altitude()));
    }
    if (!hasCoordinates(header)) {
      geographic.read(row, dimension == 3, 0);
      throw new InputException(
          "this is a latitude and a longitude, but the anchors have none; give both files the same kind of coordinates");
    }
    return new Point(
        length(row, Column.X), length(row, Column.Y), dimension == 3 ? length(row, Column.Z) : 0);
  }

  private boolean holdsPlace(Row row) {
    return hasCoordinates(header)
        ? row.holds(Column.X) || row.holds(Column.Y)
        : row.holds(Column.LATITUDE) || row.holds(Column.LONGITUDE);
  }

  private String status(Row row) {
    return row.text(Column.STATUS).toLowerCase(Locale.ROOT);
  }

  /** A point may be called "Media" too, so a total must be the sum or the mean of those above. */
  private boolean sumsUp(Row row) {
    double x = ids.size() < 2 ? Double.NaN : firstCoordinate(row);
    double rounding = 0.01 * Math.max(1, Math.abs(x));
    return Math.abs(x - sumOfX) <= rounding || Math.abs(x - sumOfX / ids.size()) <= rounding;
  }

  /** The x or else the latitude, as a spreadsheet would add it up; NaN if it is no plain number. */
  private double firstCoordinate(Row row) {
    int place = header.place(hasCoordinates(header) ? Column.X : Column.LATITUDE);
    return row.isEmpty(place) ? Double.NaN : new Numbers().parse(row, place);
  }

  private double length(Row row, Column column) {
    return units.length(table.number(row, column), row, header.place(column));
  }

  private static boolean hasCoordinates(Header header) {
    return header.has(Column.X) && header.has(Column.Y);
  }
}
