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
import java.util.stream.Stream;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** A file of measurements: one reading a row, or a matrix of distances. */
final class MeasurementsFile {
  private static final Map<String, MeasurementModel> KINDS = new HashMap<>();

  /** The columns that say by their name what a file with no {@code kind} holds. */
  private static final Map<Column, MeasurementModel> TELLING_COLUMNS = new EnumMap<>(Column.class);

  static {
    for (MeasurementModel model : Models.all()) {
      KINDS.put(model.kind().label(), model);
      model.synonyms().forEach(synonym -> KINDS.put(synonym, model));
      model.tellingColumn().ifPresent(name -> TELLING_COLUMNS.put(Column.labelled(name), model));
    }
  }

  private final Table table;
  private final Header header;
  private final AngleUnit unit;
  private final Map<String, MeasurementModel> kindsAsSpelt = new HashMap<>();
  private final SkippedRanges skipped = new SkippedRanges();

  /** The kinds of every row, in a file that has no {@code kind} column. */
  private final List<Column> implied;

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
    PlannedRows plan = new PlannedRows(places);
    MeasurementCells cells = new MeasurementCells(table, unit, 3, skipped);
    table.read(
        findings,
        header.cells().size(),
        row -> {
          MeasurementModel model = kind(row);
          plan.add(model, cells.of(row, model), network.line((int) row.line()));
        });
    return this;
  }

  MeasurementsFile read(NetworkBuilder network, int dimension, Findings findings) {
    if (!isList(header)) {
      DistanceMatrix.read(table, network, findings);
      return this;
    }
    MeasurementCells cells = new MeasurementCells(table, unit, dimension, skipped);
    table.read(
        findings,
        header.cells().size(),
        row -> {
          if (implied.isEmpty()) {
            add(row, kind(row), cells, network);
          }
          for (Column column : implied) {
            if (implied.size() == 1 || holds(row, column)) {
              add(row, requireNonNull(TELLING_COLUMNS.get(column)), cells, network);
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

  private MeasurementModel kind(Row row) {
    String text = row.id(header.place(Column.KIND));
    MeasurementModel kind =
        kindsAsSpelt.computeIfAbsent(text, spelt -> KINDS.get(spelt.toLowerCase(Locale.ROOT)));
    if (kind == null) {
      List<String> labels = Arrays.stream(Kind.values()).map(Kind::label).toList();
      throw new InputException(
          "%s is %s; use %s or %s"
              .formatted(
                  Findings.quote(header.name(Column.KIND)),
                  Findings.quote(text),
                  String.join(", ", labels.subList(0, labels.size() - 1)),
                  labels.get(labels.size() - 1)));
    }
    return kind;
  }

  private void add(
      Row row, MeasurementModel model, MeasurementCells cells, NetworkBuilder network) {
    if (!model.kind().hasSecondTarget() && implied.size() < 2 && holds(row, Column.TO2)) {
      throw new InputException(
          "a %s has one target, but to2 is %s; empty that cell or correct the kind"
              .formatted(model.kind().label(), Findings.quote(row.text(header.place(Column.TO2)))));
    }
    model.read(cells.of(row, model), network.line((int) row.line()));
  }

  private boolean holds(Row row, Column column) {
    return !row.isEmpty(header.place(column));
  }
}
