package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.measurement.Cells;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Axes;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkBuilder;

/** Measurements with one row for each, or for each pair of nodes. */
final class MeasurementList implements RowLayout {

  /** The columns that say by their name what a file with no {@code kind} holds. */
  private static final Map<Column, MeasurementModel> TELLING_COLUMNS =
      new EnumMap<>(
          Map.of(
              Column.DISTANCE,
              Models.named("distance"),
              Column.ANGLE,
              Models.named("angle"),
              Column.RATIO,
              Models.named("ratio"),
              Column.AZIMUTH,
              Models.named("bearing")));

  private final Table table;
  private final Header header;
  private final Map<String, MeasurementModel> kindsAsSpelt = new HashMap<>();

  /** The kinds of every row, in a file that has no {@code kind} column. */
  private final List<Column> implied;

  /** Whether a bearing may give one angle alone. */
  private final boolean levelled;

  /** The axes are those of rows that do not say. */
  MeasurementList(Table table, Axes axes) {
    levelled = axes != Axes.OWN || table.has(Column.AXES);
    this.table = table;
    header = table.header();
    // Beside a column of ranges, "type" is more often line of sight or not than a kind.
    boolean hasKind =
        header.has(Column.KIND)
            && (header.has(Column.VALUE)
                || header.has(Column.X)
                || !header.has(Column.DISTANCE)
                || header.claimedAs(Column.Claim.BY_THE_USER).contains(Column.KIND)
                || !header.name(Column.KIND).matches("(?i)type?|tipo|art|genre"));
    implied = hasKind ? List.of() : TELLING_COLUMNS.keySet().stream().filter(this::tells).toList();
    table.skipTotals(row -> !row.holds(Column.FROM) || !(row.holds(Column.TO) || isOfItself(row)));
    table.checkHeader();
    if (!header.has(Column.KIND) && implied.isEmpty()) {
      throw table.refusal(
          "nothing in the columns "
              + Findings.some(header.cells(), Findings.MOST_COLUMNS)
              + " says what was measured; add a 'kind' column, or name the ranges with --columns distance=NAME");
    }
  }

  /** Rows that a node takes of itself, such as fixes and odometry, need no target. */
  static boolean startsAt(Header header) {
    return header.has(Column.FROM)
        && (header.has(Column.TO) || (header.has(Column.KIND) && header.has(Column.X)));
  }

  @Override
  public List<Integer> readingPlaces() {
    Stream<Column> columns =
        implied.isEmpty()
            ? Stream.concat(
                TELLING_COLUMNS.keySet().stream(),
                Stream.of(Column.VALUE, Column.X, Column.Y, Column.Z))
            : implied.stream();
    return Stream.concat(
            columns, Stream.of(Column.ELEVATION, Column.ZENITH).filter(it -> tells(Column.AZIMUTH)))
        .map(header::place)
        .toList();
  }

  /**
   * The dimension of the first vector that must have every coordinate. Where there is none, 3 if
   * any row has a height or none has a place in the plane.
   */
  @Override
  public int dimension() {
    List<Column> plane = List.of(Column.X, Column.AZIMUTH, Column.LATITUDE);
    if (plane.stream().noneMatch(header::has)) {
      return 3;
    }
    boolean ruled =
        header.has(Column.Z)
            || header.has(Column.ELEVATION)
            || !(header.has(Column.X) || header.has(Column.AZIMUTH));
    int[] found = {ruled ? 3 : 2};
    table.first(
        row -> {
          MeasurementModel model = stated(row);
          boolean fix = isFix(row);
          boolean whole = !fix && (row.holds(Column.X) || (row.holds(Column.AZIMUTH) && !levelled));
          boolean partial =
              fix || row.holds(Column.AZIMUTH) || (model != null && model.kind().isVector());
          boolean high =
              (model != null && Components.isRise(model))
                  || ((whole || partial)
                      && (row.holds(Column.Z)
                          || row.holds(Column.ELEVATION)
                          || (row.holds(Column.ZENITH) && !row.holds(Column.X))));
          found[0] = high ? 3 : whole || partial ? 2 : found[0];
          return whole || high;
        });
    return found[0];
  }

  @Override
  public boolean isFix(Row row) {
    MeasurementModel model = stated(row);
    return model != null && model.kind().isFix();
  }

  private boolean isOfItself(Row row) {
    MeasurementModel model = stated(row);
    return model != null && !model.kind().hasTarget();
  }

  @Override
  public boolean isPlan() {
    return implied.isEmpty()
        && Stream.concat(TELLING_COLUMNS.keySet().stream(), Stream.of(Column.VALUE, Column.X))
            .noneMatch(this::tells);
  }

  void readPlan(Row row, MeasurementCells cells, PlannedRows plan, NetworkBuilder network) {
    // With no cells to tell by, the kind "azimuth" is a bearing of that angle alone.
    MeasurementModel model = Models.spelt(row.text(Column.KIND)).orElse(kind(row));
    Cells read = cells.of(row, model);
    plan.add(model, read, cells.setup(), network.line((int) row.line()));
  }

  @Override
  public void read(Row row, MeasurementCells cells, NetworkBuilder network) {
    if (implied.isEmpty()) {
      add(row, kind(row), cells, network);
      return;
    }
    List<Column> held =
        implied.size() == 1
            ? implied
            : implied.stream()
                .filter(
                    it -> row.holds(it) || (it == Column.AZIMUTH && cells.holdsLoneElevation(row)))
                .toList();
    if (held.size() > 1 && row.holds(Column.SIGMA)) {
      throw new InputException(
          "one sigma cannot serve two kinds in a row; give each reading its own row and a 'kind'");
    } else if (held.isEmpty()) {
      cells.skip(row);
    }
    held.forEach(column -> add(row, requireNonNull(TELLING_COLUMNS.get(column)), cells, network));
  }

  /** Whether the header has this column of readings. One angle is enough for a level bearing. */
  private boolean tells(Column column) {
    return header.has(column)
        || (column == Column.AZIMUTH
            && levelled
            && (header.has(Column.ELEVATION) || header.has(Column.ZENITH)));
  }

  /** The kind that a row names, if we know it. */
  private @Nullable MeasurementModel stated(Row row) {
    return implied.isEmpty() ? spelt(row.text(Column.KIND)) : null;
  }

  private MeasurementModel kind(Row row) {
    String text = row.id(Column.KIND);
    MeasurementModel kind = spelt(text);
    if (kind == null) {
      List<String> labels =
          Models.all().stream().filter(it -> !it.isLoneAngle()).map(it -> it.label()).toList();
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

  private @Nullable MeasurementModel spelt(String text) {
    return kindsAsSpelt.computeIfAbsent(text, MeasurementList::named);
  }

  /** A kind goes by its own names, and by those of its column in any language. */
  private static @Nullable MeasurementModel named(String text) {
    HeaderCell word = HeaderCell.of(text);
    return TELLING_COLUMNS.keySet().stream()
        .filter(
            column ->
                word.unit() == null && word.remark().isEmpty() && column.claim(word).isPresent())
        .findFirst()
        .map(TELLING_COLUMNS::get)
        .or(() -> Models.spelt(text.toLowerCase(Locale.ROOT)))
        .orElse(null);
  }

  private void add(
      Row row, MeasurementModel model, MeasurementCells cells, NetworkBuilder network) {
    if (!model.kind().hasTarget()
        && row.holds(Column.TO)
        && !table.id(row, Column.TO).equals(table.id(row, Column.FROM))) {
      throw new InputException(
          "%s of its own node, but to is %s; empty that cell or correct the kind"
              .formatted(
                  model.kind().isMotion()
                      ? model.label() + " gives the motion"
                      : "a fix gives the coordinates",
                  Findings.quote(row.text(Column.TO))));
    }
    if (model.targets() < 2 && implied.size() < 2 && row.holds(Column.TO2)) {
      throw new InputException(
          "a %s has one target, but to2 is %s; empty that cell or correct the kind"
              .formatted(model.label(), Findings.quote(row.text(Column.TO2))));
    }
    Cells read = cells.of(row, model);
    model.read(read, network.line((int) row.line()).setup(cells.setup()));
  }
}
