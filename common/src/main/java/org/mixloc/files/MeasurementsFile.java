package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** A file of measurements: one reading a row, or a matrix of distances. */
final class MeasurementsFile {
  private static final Map<String, Kind> KINDS =
      Map.of(
          "position",
          Kind.POSITION,
          "vector",
          Kind.POSITION,
          "distance",
          Kind.DISTANCE,
          "range",
          Kind.DISTANCE,
          "dist",
          Kind.DISTANCE,
          "bearing",
          Kind.BEARING,
          "direction",
          Kind.BEARING,
          "angle",
          Kind.ANGLE,
          "ratio",
          Kind.RATIO);

  /** The columns that say by their name what a file with no {@code kind} holds. */
  private static final Map<Column, Kind> TELLING_COLUMNS =
      new EnumMap<>(
          Map.of(
              Column.DISTANCE,
              Kind.DISTANCE,
              Column.ANGLE,
              Kind.ANGLE,
              Column.RATIO,
              Kind.RATIO,
              Column.AZIMUTH,
              Kind.BEARING));

  /** How far noise may carry an angle out of its range, in radians or in stated sigmas. */
  private static final double ANGLE_SLACK = 0.3;

  private static final double ANGLE_SLACK_SIGMAS = 6;

  private final Table table;
  private final Header header;
  private final AngleUnit unit;
  private final Map<String, Kind> kindsAsSpelt = new HashMap<>();
  private final SkippedRanges skipped = new SkippedRanges();

  /** The kinds of every row, in a file that has no {@code kind} column. */
  private final List<Column> implied;

  private boolean angleRefused;

  MeasurementsFile(Path path, AngleUnit unit) {
    this.unit = unit;
    table =
        Table.open(
            TextFile.inspect(path),
            Column.OF_MEASUREMENTS,
            (top, next) -> isList(top) || DistanceMatrix.startsAt(top, next),
            "from,to,distance or from,to,to2,kind,value,x,y,z,sigma");
    header = table.header();
    // Beside a column of ranges, "type" is more often line of sight or not than a kind.
    boolean hasKind =
        header.has(Column.KIND)
            && (header.has(Column.VALUE)
                || header.has(Column.X)
                || !header.has(Column.DISTANCE)
                || !header.name(Column.KIND).equalsIgnoreCase("type"));
    implied = hasKind ? List.of() : TELLING_COLUMNS.keySet().stream().filter(header::has).toList();
    if (isList(header)) {
      header
          .ambiguity()
          .or(this::unclearKind)
          .ifPresent(
              cause -> {
                throw new InputException(table.atHeader(cause));
              });
    }
  }

  Table table() {
    return table;
  }

  /** About how many readings there are, at most. */
  long rows() {
    return table.file().lines();
  }

  /** The dimension that the vectors show; where there are none, that of the columns; else 3. */
  int dimension() {
    if (!isList(header) || !(header.has(Column.X) || header.has(Column.AZIMUTH))) {
      return 3;
    }
    int[] found = {header.has(Column.Z) || header.has(Column.ELEVATION) ? 3 : 2};
    table.scan(
        row -> {
          boolean vector = holds(row, Column.X) || holds(row, Column.AZIMUTH);
          if (vector) {
            found[0] = holds(row, Column.Z) || holds(row, Column.ELEVATION) ? 3 : 2;
          }
          return !vector;
        });
    return found[0];
  }

  /** Whether the file only says who will measure what. */
  boolean isPlan() {
    return isList(header)
        && implied.isEmpty()
        && Stream.concat(TELLING_COLUMNS.keySet().stream(), Stream.of(Column.VALUE, Column.X))
            .noneMatch(header::has);
  }

  /** Reads a plan, with the readings that these places would give. */
  MeasurementsFile readPlan(NetworkBuilder network, Map<String, Point> places, Findings findings) {
    Plan plan = new Plan(table, places);
    table.read(
        findings,
        header.cells().size(),
        row -> {
          Kind kind = kind(row);
          plan.add(
              row,
              kind,
              kind == Kind.ANGLE || kind == Kind.BEARING ? unit.toRadians(sigma(row)) : sigma(row),
              network);
        });
    return this;
  }

  MeasurementsFile read(NetworkBuilder network, int dimension, Findings findings) {
    if (!isList(header)) {
      DistanceMatrix.read(table, network, findings);
      return this;
    }
    table.read(
        findings,
        header.cells().size(),
        row -> {
          if (implied.isEmpty()) {
            add(row, kind(row), network, dimension);
          }
          for (Column column : implied) {
            if (implied.size() == 1 || holds(row, column)) {
              add(row, requireNonNull(TELLING_COLUMNS.get(column)), network, dimension);
            }
          }
        });
    skipped.report(table, findings);
    return this;
  }

  private static boolean isList(Header header) {
    return header.has(Column.FROM) && header.has(Column.TO);
  }

  private Optional<String> unclearKind() {
    if (!header.has(Column.KIND) && implied.isEmpty()) {
      return Optional.of(
          "nothing in "
              + Findings.quote(String.join(",", header.cells()))
              + " says what was measured; add a 'kind' column, or name the column of ranges 'distance'");
    }
    if (implied.size() > 1 && header.has(Column.SIGMA)) {
      return Optional.of(
          "one sigma cannot serve two kinds in a row; give each reading its own row and a 'kind'");
    }
    return Optional.empty();
  }

  private Kind kind(Row row) {
    String text = row.id(header.place(Column.KIND));
    Kind kind =
        kindsAsSpelt.computeIfAbsent(text, spelt -> KINDS.get(spelt.toLowerCase(Locale.ROOT)));
    if (kind == null) {
      throw new InputException(
          "%s is %s; use position, distance, bearing, angle or ratio"
              .formatted(Findings.quote(header.name(Column.KIND)), Findings.quote(text)));
    }
    return kind;
  }

  private void add(Row row, Kind kind, NetworkBuilder network, int dimension) {
    String from = table.id(row, Column.FROM);
    String to = table.id(row, Column.TO);
    if (!kind.hasSecondTarget() && implied.size() < 2 && holds(row, Column.TO2)) {
      throw new InputException(
          "a %s has one target, but to2 is %s; empty that cell or correct the kind"
              .formatted(kind.label(), Findings.quote(row.text(header.place(Column.TO2)))));
    }
    network.line((int) row.line());
    switch (kind) {
      case POSITION -> network.position(from, to, vector(row, dimension), sigma(row));
      case BEARING ->
          network.bearing(from, to, direction(row, dimension), unit.toRadians(sigma(row)));
      case RATIO ->
          network.ratio(
              from,
              to,
              table.id(row, Column.TO2),
              table.number(row, valueColumn(row, Column.RATIO)),
              sigma(row));
      case ANGLE -> {
        double sigma = unit.toRadians(sigma(row));
        double angle = angle(row, valueColumn(row, Column.ANGLE), 0, Math.PI, sigma);
        if (!Double.isNaN(angle)) {
          network.angle(from, to, table.id(row, Column.TO2), angle, sigma);
        }
      }
      case DISTANCE -> {
        Column column = valueColumn(row, Column.DISTANCE);
        double range = skipped.read(table, row, header.place(column), header.name(column));
        if (range > 0) {
          network.distance(from, to, range, sigma(row));
        }
      }
    }
  }

  private Column valueColumn(Row row, Column own) {
    return holds(row, own) || (header.has(own) && !header.has(Column.VALUE)) ? own : Column.VALUE;
  }

  private double sigma(Row row) {
    return holds(row, Column.SIGMA)
        ? table.number(row, Column.SIGMA)
        : NetworkBuilder.UNKNOWN_SIGMA;
  }

  private Point vector(Row row, int dimension) {
    return new Point(
        table.number(row, Column.X),
        table.number(row, Column.Y),
        third(row, Column.Z, dimension) ? table.number(row, Column.Z) : 0);
  }

  /** Azimuth runs from the frame's x axis toward its y axis, and elevation from there toward z. */
  private Point direction(Row row, int dimension) {
    if (!holds(row, Column.AZIMUTH) && header.has(Column.X)) {
      return vector(row, dimension);
    }
    double azimuth = angle(row, Column.AZIMUTH, -2 * Math.PI, 2 * Math.PI, 0);
    double elevation =
        third(row, Column.ELEVATION, dimension)
            ? angle(row, Column.ELEVATION, -Math.PI / 2, Math.PI / 2, 0)
            : 0;
    if (Double.isNaN(azimuth + elevation)) {
      // The file is refused already; any direction will do until its other faults are found.
      return new Point(1, 0);
    }
    double level = StrictMath.cos(elevation);
    return new Point(
        level * StrictMath.cos(azimuth),
        level * StrictMath.sin(azimuth),
        StrictMath.sin(elevation));
  }

  /** Whether the row has the third coordinate, which a 3-D network needs. */
  private boolean third(Row row, Column column, int dimension) {
    if (dimension == 3 && !holds(row, column)) {
      throw new InputException(
          "this reading is 2-D, with no '"
              + column.label()
              + "', but the network is 3-D; add it, or remove z from the anchors");
    }
    return holds(row, column);
  }

  /** An angle in radians. One wrong unit is one fault, so later angles out of range give NaN. */
  private double angle(Row row, Column column, double least, double most, double sigma) {
    double given = table.number(row, column);
    double radians = unit.toRadians(given);
    double slack = sigma > 0 ? Math.max(ANGLE_SLACK, ANGLE_SLACK_SIGMAS * sigma) : ANGLE_SLACK;
    if (radians >= least - slack && radians <= most + slack) {
      return radians;
    }
    if (angleRefused) {
      return Double.NaN;
    }
    angleRefused = true;
    String cure =
        Arrays.stream(AngleUnit.values())
            .filter(other -> other.toRadians(given) >= least && other.toRadians(given) <= most)
            .map(other -> "--angle-unit " + other.label())
            .collect(Collectors.joining(" or "));
    throw new InputException(
        "the %s %s is outside %s to %s %s; %s"
            .formatted(
                column == Column.VALUE ? "angle" : column.label(),
                row.text(header.place(column)),
                Findings.rounded(least / unit.toRadians(1)),
                Findings.rounded(most / unit.toRadians(1)),
                unit.label(),
                cure.isEmpty()
                    ? "bring it into that range, and check --angle-unit"
                    : "if the unit is wrong, pass " + cure));
  }

  private boolean holds(Row row, Column column) {
    return !row.isEmpty(header.place(column));
  }
}
