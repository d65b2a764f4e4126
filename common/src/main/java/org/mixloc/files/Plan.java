package org.mixloc.files;

import java.util.Map;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** Gives the rows of a plan, which have no values, the exact readings of the planned places. */
record Plan(Table table, Map<String, Point> places) {
  void add(Row row, Kind kind, double sigma, NetworkBuilder network) {
    String from = table.id(row, Column.FROM);
    String to = table.id(row, Column.TO);
    String to2 = kind.hasSecondTarget() ? table.id(row, Column.TO2) : to;
    Point first = between(from, to);
    Point second = between(from, to2);
    network.line((int) row.line());
    switch (kind) {
      case POSITION -> network.position(from, to, first, sigma);
      case BEARING -> network.bearing(from, to, first, sigma);
      case DISTANCE -> network.distance(from, to, first.norm(), sigma);
      case ANGLE -> network.angle(from, to, to2, AngleUnits.between(first, second), sigma);
      case RATIO -> network.ratio(from, to, to2, first.norm() / second.norm(), sigma);
    }
  }

  private Point between(String from, String to) {
    Point vector = place(to).minus(place(from));
    if (vector.norm() == 0) {
      throw new InputException(
          Findings.quote(from)
              + " is to measure "
              + Findings.quote(to)
              + " at its own place; move one, or remove the row");
    }
    return vector;
  }

  private Point place(String id) {
    Point place = places.get(id);
    if (place == null) {
      throw new InputException(
          Findings.quote(id) + " has no planned position; add it to the truth");
    }
    return place;
  }
}
