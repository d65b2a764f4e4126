package org.mixloc.files;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.InputException;
import org.mixloc.network.Setup;

/** Reads how the instrument stood for a row, and the covariance of its reading. */
final class SetupCells {
  private final Table table;
  private final Header header;
  private final StatedUnits units;
  private final Setup usual;
  private final boolean varies;
  private final boolean hasCovariance;

  SetupCells(Table table, Header header, StatedUnits units, Axes axes) {
    this.table = table;
    this.header = header;
    this.units = units;
    hasCovariance = Column.OF_COVARIANCE.stream().anyMatch(header::has);
    usual = axes == Axes.OWN ? Setup.PLAIN : Setup.PLAIN.withAxes(axes);
    varies =
        Stream.of(Column.AXES, Column.SETUP, Column.FROM_HEIGHT, Column.TO_HEIGHT)
            .anyMatch(header::has);
  }

  Setup setup(Row row) {
    return varies
        ? new Setup(
            axes(row),
            row.id(header.place(Column.SETUP)),
            height(row, Column.FROM_HEIGHT),
            height(row, Column.TO_HEIGHT))
        : usual;
  }

  Axes axes(Row row) {
    if (!holds(row, Column.AXES)) {
      return usual.axes();
    }
    String text = row.id(header.place(Column.AXES));
    return Arrays.stream(Axes.values())
        .filter(axes -> axes.label().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s is %s; use own, level or world"
                        .formatted(
                            Findings.quote(header.name(Column.AXES)), Findings.quote(text))));
  }

  /** That of these coordinates, which each need a variance. An empty cell off the diagonal is 0. */
  Optional<Covariance> covariance(Row row, IntPredicate given) {
    if (!hasCovariance || Column.OF_COVARIANCE.stream().noneMatch(column -> holds(row, column))) {
      return Optional.empty();
    }
    return Optional.of(
        new Covariance(
            entry(row, Column.XX, given.test(0)),
            entry(row, Column.XY, false),
            entry(row, Column.XZ, false),
            entry(row, Column.YY, given.test(1)),
            entry(row, Column.YZ, false),
            entry(row, Column.ZZ, given.test(2))));
  }

  private double entry(Row row, Column column, boolean needed) {
    return needed || holds(row, column)
        ? length(row, column) * units.length(1, row, header.place(column))
        : 0;
  }

  private double height(Row row, Column column) {
    return holds(row, column) ? length(row, column) : 0;
  }

  private double length(Row row, Column column) {
    return units.length(
        table.number(row, header.place(column), header.name(column)), row, header.place(column));
  }

  private boolean holds(Row row, Column column) {
    return !row.isEmpty(header.place(column))
        && !SkippedRanges.isMissing(row.text(header.place(column)));
  }
}
