package org.mixloc.files;

import org.mixloc.measurement.Cells;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The current row of a table of measurements, in the network's units, as a model reads it. */
final class MeasurementCells implements Cells {
  private final Table table;
  private final Header header;
  private final StatedUnits units;
  private final AngleCells angles;
  private final Times times;
  private final int dimension;
  private final SkippedRanges skipped;
  private Row row = new Row(line -> line);
  private Quantity quantity = Quantity.LENGTH;

  MeasurementCells(
      Table table,
      Header header,
      StatedUnits units,
      AngleCells angles,
      Times times,
      int dimension,
      SkippedRanges skipped) {
    this.table = table;
    this.header = header;
    this.units = units;
    this.angles = angles;
    this.times = times;
    this.dimension = dimension;
    this.skipped = skipped;
  }

  /** Turns to a row that holds a reading of this quantity. */
  Cells of(Row next, Quantity held) {
    row = next;
    quantity = held;
    times.read(row);
    return this;
  }

  /** Counts a row that holds no reading at all. */
  void skip(Row empty) {
    skipped.countMissing(empty);
    empty.passOver();
  }

  @Override
  public String from() {
    return table.id(row, Column.FROM);
  }

  @Override
  public String to() {
    return table.id(row, Column.TO);
  }

  @Override
  public String to2() {
    return table.id(row, Column.TO2);
  }

  @Override
  public double sigma() {
    if (!holds(Column.SIGMA)) {
      return NetworkBuilder.UNKNOWN_SIGMA;
    }
    return quantity == Quantity.ANGLE ? angles.sigma(row) : converted(Column.SIGMA);
  }

  @Override
  public double number(String name) {
    return converted(valueColumn(name));
  }

  @Override
  public double range(String name) {
    Column column = valueColumn(name);
    int place = header.place(column);
    double range = skipped.read(table, row, place, header.name(column));
    if (Double.isNaN(range)) {
      // The row is counted as skipped, so its other cells need no word of their own.
      row.passOver();
    }
    return units.length(range, row, place);
  }

  /**
   * The range in a table with a column for each neighbour, or NaN. There an empty cell or NaN only
   * says that the pair was not measured, and so does a zero from a node to itself.
   */
  double rangeInGrid(int place, String name, boolean toItself) {
    String cell = row.text(place);
    if (cell.isEmpty() || cell.equalsIgnoreCase("nan")) {
      return Double.NaN;
    }
    return units.length(
        (toItself ? new SkippedRanges() : skipped).read(table, row, place, name), row, place);
  }

  @Override
  public double angle(String name) {
    return angles.angle(row, valueColumn(name), 0, Math.PI, sigma());
  }

  @Override
  public Point vector() {
    return new Point(
        converted(Column.X), converted(Column.Y), third(Column.Z) ? converted(Column.Z) : 0);
  }

  @Override
  public Point direction() {
    return !holds(Column.AZIMUTH) && header.has(Column.X)
        ? vector()
        : angles.direction(row, third(Column.ELEVATION));
  }

  private double converted(Column column) {
    int place = header.place(column);
    double given = table.number(row, place, header.name(column));
    return quantity == Quantity.LENGTH ? units.length(given, row, place) : given;
  }

  private Column valueColumn(String name) {
    Column own = Column.labelled(name);
    return holds(own) || (header.has(own) && !header.has(Column.VALUE)) ? own : Column.VALUE;
  }

  /** Whether the row has the third coordinate, which a 3-D network needs. */
  private boolean third(Column column) {
    if (dimension == 3 && !holds(column)) {
      throw new InputException(
          "this reading is 2-D, with no '"
              + column.label()
              + "', but the network is 3-D; add it, or remove z from the anchors");
    }
    return holds(column);
  }

  private boolean holds(Column column) {
    return !row.isEmpty(header.place(column));
  }
}
