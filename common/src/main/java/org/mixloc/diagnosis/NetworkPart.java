package org.mixloc.diagnosis;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** A copy of some of a network's nodes, with the rows among them. */
final class NetworkPart {
  private NetworkPart() {}

  /** Its lengths are multiplied by the scale, and its bearings are turned. It has no truth. */
  static Network of(Network network, BitSet nodes, double scale, UnaryOperator<Point> turn) {
    NetworkBuilder part = Network.builder(network.dimension());
    for (int node : nodes.stream().toArray()) {
      String from = network.id(node);
      Point anchor = network.anchor(node);
      if (anchor != null) {
        part.anchor(from, anchor);
      }
      Readings rows = network.readings(node).renumbered(other -> nodes.get(other) ? other : -1);
      for (int row = 0; row < rows.size(); row++) {
        MeasurementModel model = Models.of(rows, row);
        double factor = model.quantity() == Quantity.LENGTH ? scale : 1;
        double sigma = factor * rows.sigma(row);
        String to = network.id(rows.to(row));
        if (model instanceof VectorModel vector) {
          Point given = rows.vector(row);
          vector.add(
              part,
              from,
              to,
              model.quantity() == Quantity.ANGLE ? turn.apply(given) : given.times(factor),
              sigma);
        } else if (model instanceof ScalarModel scalar) {
          String to2 = model.kind().hasSecondTarget() ? network.id(rows.to2(row)) : to;
          scalar.add(part, from, to, to2, factor * rows.value(row), sigma);
        }
      }
    }
    return part.build();
  }
}
