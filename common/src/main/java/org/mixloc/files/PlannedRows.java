package org.mixloc.files;

import java.util.Map;
import org.mixloc.measurement.Cells;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** Gives the rows of a plan, which have no values, the exact readings of the planned places. */
record PlannedRows(Map<String, Point> places) {
  void add(MeasurementModel model, Cells row, NetworkBuilder network) {
    String from = row.from();
    String to = row.to();
    String to2 = model.kind().hasSecondTarget() ? row.to2() : to;
    Point first = between(from, to);
    if (model instanceof VectorModel vector) {
      vector.add(network, from, to, first, row.sigma());
    } else if (model instanceof ScalarModel scalar) {
      scalar.add(network, from, to, to2, scalar.predict(first, between(from, to2)), row.sigma());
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
