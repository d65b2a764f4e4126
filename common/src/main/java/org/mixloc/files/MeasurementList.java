package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;

/** Measurements with one row for each, or for each pair of nodes. */
final class MeasurementList implements RowLayout {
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
  private final Map<String, MeasurementModel> kindsAsSpelt = new HashMap<>();

  /** The kinds of every row, in a file that has no {@code kind} column. */
  private final List<Column> implied;

  MeasurementList(Table table) {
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
    implied = hasKind ? List.of() : TELLING_COLUMNS.keySet().stream().filter(header::has).toList();
    table.skipTotals(row -> !holds(row, Column.FROM) || !holds(row, Column.TO));
    header
        .ambiguity()
        .or(this::unclearKind)
        .ifPresent(
            cause -> {
              throw new InputException(table.atHeader(cause));
            });
  }

  static boolean startsAt(Header header) {
    return header.has(Column.FROM) && header.has(Column.TO);
  }

  @Override
  public Header header() {
    return header;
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
            columns, Stream.of(Column.ELEVATION).filter(it -> header.has(Column.AZIMUTH)))
        .map(header::place)
        .toList();
  }

  /** The dimension that the vectors show; where there are none, that of the columns; else 3. */
  @Override
  public int dimension() {
    if (!header.has(Column.X) && !header.has(Column.AZIMUTH)) {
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

  @Override
  public boolean isPlan() {
    return implied.isEmpty()
        && Stream.concat(TELLING_COLUMNS.keySet().stream(), Stream.of(Column.VALUE, Column.X))
            .noneMatch(header::has);
  }

  void readPlan(
      MeasurementCells cells, PlannedRows plan, NetworkBuilder network, Findings findings) {
    table.read(
        findings,
        header.cells().size(),
        row -> {
          MeasurementModel model = kind(row);
          plan.add(model, cells.of(row, model.quantity()), network.line((int) row.line()));
        });
  }

  @Override
  public void read(MeasurementCells cells, NetworkBuilder network, Findings findings) {
    table.read(
        findings,
        header.cells().size(),
        row -> {
          if (implied.isEmpty()) {
            add(row, kind(row), cells, network);
          }
          boolean read = implied.isEmpty();
          for (Column column : implied) {
            if (implied.size() == 1 || holds(row, column)) {
              add(row, requireNonNull(TELLING_COLUMNS.get(column)), cells, network);
              read = true;
            }
          }
          if (!read) {
            cells.skip(row);
          }
        });
  }

  private Optional<String> unclearKind() {
    if (!header.has(Column.KIND) && implied.isEmpty()) {
      return Optional.of(
          "nothing in the columns "
              + Findings.some(header.cells(), Findings.MOST_COLUMNS)
              + " says what was measured; add a 'kind' column, or name the ranges with --columns distance=NAME");
    }
    if (implied.size() > 1 && header.has(Column.SIGMA)) {
      return Optional.of(
          "one sigma cannot serve two kinds in a row; give each reading its own row and a 'kind'");
    }
    return Optional.empty();
  }

  private MeasurementModel kind(Row row) {
    String text = row.id(header.place(Column.KIND));
    MeasurementModel kind = kindsAsSpelt.computeIfAbsent(text, MeasurementList::named);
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

  /** A kind goes by its own names, and by those of its column in any language. */
  private static @Nullable MeasurementModel named(String text) {
    HeaderCell word = HeaderCell.of(text);
    return TELLING_COLUMNS.keySet().stream()
        .filter(
            column ->
                word.unit() == null && word.remark().isEmpty() && column.claim(word).isPresent())
        .findFirst()
        .map(TELLING_COLUMNS::get)
        .orElse(KINDS.get(text.toLowerCase(Locale.ROOT)));
  }

  private void add(
      Row row, MeasurementModel model, MeasurementCells cells, NetworkBuilder network) {
    if (!model.kind().hasSecondTarget() && implied.size() < 2 && holds(row, Column.TO2)) {
      throw new InputException(
          "a %s has one target, but to2 is %s; empty that cell or correct the kind"
              .formatted(model.kind().label(), Findings.quote(row.text(header.place(Column.TO2)))));
    }
    model.read(cells.of(row, model.quantity()), network.line((int) row.line()));
  }

  private boolean holds(Row row, Column column) {
    return !row.isEmpty(header.place(column));
  }
}
