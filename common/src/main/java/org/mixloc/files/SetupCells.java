package org.mixloc.files;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.InputException;
import org.mixloc.network.Setup;

/** Reads how the instrument stood for a row, and the covariance of its reading. */
record SetupCells(Table table, StatedUnits units, Axes usual) {
  Setup setup(Row row) {
    return new Setup(
        axes(row),
        row.id(Column.SETUP),
        height(row, Column.FROM_HEIGHT),
        height(row, Column.TO_HEIGHT));
  }

  Axes axes(Row row) {
    if (!row.gives(Column.AXES)) {
      return usual;
    }
    String text = row.id(Column.AXES);
    for (Axes axes : Axes.values()) {
      if (axes.label().equalsIgnoreCase(text)) {
        return axes;
      }
    }
    throw new InputException(
        "%s is %s; use own, level or world"
            .formatted(Findings.quote(table.header().name(Column.AXES)), Findings.quote(text)));
  }

  /** That of these coordinates, which each need a variance. An empty cell off the diagonal is 0. */
  Optional<Covariance> covariance(Row row, IntPredicate given) {
    if (Column.OF_COVARIANCE.stream().noneMatch(row::gives)) {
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
    return needed || row.gives(column)
        ? length(row, column) * units.length(1, row, row.place(column))
        : 0;
  }

  private double height(Row row, Column column) {
    return row.gives(column) ? length(row, column) : 0;
  }

  private double length(Row row, Column column) {
    return units.length(table.number(row, column), row, row.place(column));
  }
}
