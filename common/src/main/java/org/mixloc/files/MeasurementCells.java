package org.mixloc.files;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.mixloc.measurement.Cells;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The current row of a list of measurements, as a kind's model reads it. */
final class MeasurementCells implements Cells {
  /** How far noise may carry an angle out of its range, in radians or in stated sigmas. */
  private static final double ANGLE_SLACK = 0.3;

  private static final double ANGLE_SLACK_SIGMAS = 6;

  private final Table table;
  private final Header header;
  private final AngleUnit unit;
  private final int dimension;
  private final SkippedRanges skipped;
  private Row row = new Row(0);
  private Quantity quantity = Quantity.LENGTH;
  private boolean angleRefused;

  MeasurementCells(Table table, AngleUnit unit, int dimension, SkippedRanges skipped) {
    this.table = table;
    this.unit = unit;
    this.dimension = dimension;
    this.skipped = skipped;
    header = table.header();
  }

  /** Turns to a row that holds a reading of this model. */
  Cells of(Row next, MeasurementModel model) {
    row = next;
    quantity = model.quantity();
    return this;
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
    double given =
        holds(Column.SIGMA) ? table.number(row, Column.SIGMA) : NetworkBuilder.UNKNOWN_SIGMA;
    return quantity == Quantity.ANGLE ? unit.toRadians(given) : given;
  }

  @Override
  public double number(String name) {
    return table.number(row, valueColumn(name));
  }

  @Override
  public double range(String name) {
    Column column = valueColumn(name);
    return skipped.read(table, row, header.place(column), header.name(column));
  }

  @Override
  public double angle(String name) {
    return angle(valueColumn(name), 0, Math.PI, sigma());
  }

  private Column valueColumn(String name) {
    Column own = Column.labelled(name);
    return holds(own) || (header.has(own) && !header.has(Column.VALUE)) ? own : Column.VALUE;
  }

  @Override
  public Point vector() {
    return new Point(
        table.number(row, Column.X),
        table.number(row, Column.Y),
        third(Column.Z) ? table.number(row, Column.Z) : 0);
  }

  /** Azimuth runs from the frame's x axis toward its y axis, and elevation from there toward z. */
  @Override
  public Point direction() {
    if (!holds(Column.AZIMUTH) && header.has(Column.X)) {
      return vector();
    }
    double azimuth = angle(Column.AZIMUTH, -2 * Math.PI, 2 * Math.PI, 0);
    double elevation =
        third(Column.ELEVATION) ? angle(Column.ELEVATION, -Math.PI / 2, Math.PI / 2, 0) : 0;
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
  private boolean third(Column column) {
    if (dimension == 3 && !holds(column)) {
      throw new InputException(
          "this reading is 2-D, with no '"
              + column.label()
              + "', but the network is 3-D; add it, or remove z from the anchors");
    }
    return holds(column);
  }

  /** An angle in radians. One wrong unit is one fault, so later angles out of range give NaN. */
  private double angle(Column column, double least, double most, double sigma) {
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

  private boolean holds(Column column) {
    return !row.isEmpty(header.place(column));
  }
}
