package org.mixloc.factor;

import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Axes;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/**
 * The lines that a node's rows really follow. They are its sightlines, unless an instrument stands
 * above a node or the earth is curved: then each row has two of its own, and those of a level row
 * are in the axes of the node's own vertical.
 */
final class RowLines {
  final Sightlines sight;
  final Sightlines lines;
  private final Factors table;
  private final boolean ownLines;
  private final Rotation toLocal;

  RowLines(Factors table, Sightlines sight) {
    this.table = table;
    this.sight = sight;
    Point own = sight.own();
    Earth earth = sight.earth();
    ownLines = table.lifted || !earth.isFlat();
    lines = ownLines ? new Sightlines(2 * table.size()) : sight;
    toLocal =
        own == null || earth.isFlat() ? Rotation.IDENTITY : Rotation.uprighting(earth.up(own));
    Point at = own == null ? Point.ZERO : own;
    for (int line = 0; ownLines && line < 2 * table.size(); line++) {
      int row = line / 2;
      int slot = line % 2 == 0 ? table.first[row] : table.second[row];
      if (slot < table.degree && sight.length(slot) > 0) {
        Point between = sight.direction(slot, sight.length(slot));
        Point leg = leg(table.rows, row, at, between, earth);
        leg =
            isLocal(row) && !Components.isAltitude(table.rows.kind(row)) ? toLocal.apply(leg) : leg;
        lines.set(line, leg.x(), leg.y(), leg.z());
      }
    }
  }

  /** From a row's instrument to its target, given the node's place and the vector to the other. */
  static Point leg(Readings rows, int row, Point own, Point between, Earth earth) {
    Setup setup = rows.setup(row);
    Point far = own.plus(between);
    if (earth.isFlat()) {
      return between.plus(new Point(0, 0, setup.lift()));
    } else if (Components.isAltitude(rows.kind(row))) {
      return new Point(
          between.x(), between.y(), earth.altitude(far) - earth.altitude(own) + setup.lift());
    }
    return between
        .plus(earth.up(far).times(setup.toHeight()))
        .minus(earth.up(own).times(setup.fromHeight()));
  }

  int first(int row) {
    return ownLines ? 2 * row : table.first[row];
  }

  int second(int row) {
    return ownLines ? 2 * row + 1 : table.second[row];
  }

  boolean isSeen(int row) {
    return lines.length(first(row)) > 0 && lines.length(second(row)) > 0;
  }

  /** Whether a row's lines are turned from the network's axes. */
  boolean isLocal(int row) {
    return ownLines
        && !toLocal.equals(Rotation.IDENTITY)
        && table.rows.kind(row).hasTarget()
        && Reference.needs(table.rows, row, table.dimension) == Axes.LEVEL;
  }

  /** A derivative by such a line, as one by the vector between the nodes. */
  Point toNetwork(Point slope) {
    return toLocal.undo(slope);
  }
}
