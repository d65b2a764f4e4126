package org.mixloc.files;

import java.util.Map;
import org.mixloc.diagnosis.Findings;
import org.mixloc.measurement.Cells;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Quantity;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Setup;

/** Gives the rows of a plan, which have no values, the exact readings of the planned places. */
record PlannedRows(Map<String, Point> places, int dimension) {
  void add(MeasurementModel model, Cells row, Setup setup, NetworkBuilder network) {
    String from = row.from();
    // In a plane, heights lengthen ranges and leave directions alone.
    boolean lifted =
        dimension == 3 || (model instanceof ScalarModel && model.quantity() != Quantity.ANGLE);
    Point lift = new Point(0, 0, lifted ? setup.lift() : 0);
    network.setup(setup);
    if (model.kind().isMotion()) {
      throw new InputException(
          "a plan's nodes stand still, and this row is of " + model.label() + "; leave it out");
    } else if (!model.kind().hasTarget()) {
      network.setup(Setup.PLAIN).fix(from, place(from), row.sigma());
      return;
    }
    String to = row.to();
    String to2 = model.targets() == 2 ? row.to2() : to;
    Point first = between(from, to).plus(lift);
    if (model.kind().isOriented()) {
      // Errors that are alike on every axis make the bounds the same however the bodies are turned.
      network.pose(from, to, between(from, to), Quaternion.IDENTITY, row.sigma(), row.sigmaAngle());
    } else if (model instanceof VectorModel vector) {
      vector.add(network, from, to, first, row.sigma());
    } else if (model instanceof ScalarModel scalar) {
      scalar.add(
          network,
          from,
          to,
          to2,
          scalar.predict(first, between(from, to2).plus(lift)),
          row.sigma());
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
