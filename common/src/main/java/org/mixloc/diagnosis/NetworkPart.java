package org.mixloc.diagnosis;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.measurement.Quantity;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Attitude;
import org.mixloc.network.Covariance;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** A copy of some of a network's nodes, with the rows among them. */
final class NetworkPart {
  private NetworkPart() {}

  /**
   * Its measured lengths are multiplied by the scale, and its bearings are turned. It has no truth.
   */
  static Network of(Network network, BitSet nodes, double scale, UnaryOperator<Point> turn) {
    NetworkBuilder part = Network.builder(network.dimension()).earth(network.earth());
    for (int node : nodes.stream().toArray()) {
      String from = network.id(node);
      Optional.ofNullable(network.anchor(node)).ifPresent(place -> part.anchor(from, place));
      Optional.ofNullable(network.guess(node)).ifPresent(place -> part.guess(from, place));
      Readings rows = network.readings(node).renumbered(other -> nodes.get(other) ? other : -1);
      for (int row = 0; row < rows.size(); row++) {
        MeasurementModel model = Models.of(rows, row);
        Kind kind = model.kind();
        double factor = model.quantity() == Quantity.LENGTH && kind.hasTarget() ? scale : 1;
        double sigma = factor * rows.sigma(row);
        String to = kind.hasTarget() ? network.id(rows.to(row)) : "";
        Setup setup = rows.setup(row);
        part.setup(setup.withHeights(scale * setup.fromHeight(), scale * setup.toHeight()));
        Covariance covariance = rows.covariance(row);
        Attitude attitude = rows.attitude(row);
        if (attitude != null && kind.hasTarget()) {
          part.pose(
              from,
              to,
              rows.vector(row).times(factor),
              attitude.rotation(),
              sigma,
              attitude.sigma());
        } else if (attitude != null && sigma == 0) {
          part.anchor(from, requireNonNull(network.anchor(node)), attitude.rotation());
        } else if (covariance != null && kind.hasTarget()) {
          part.position(
              from, to, rows.vector(row).times(factor), covariance.times(factor * factor));
        } else if (covariance != null) {
          part.fix(from, rows.vector(row), covariance);
        } else if (model instanceof VectorModel vector) {
          Point given = rows.vector(row);
          vector.add(
              part,
              from,
              to,
              model.quantity() == Quantity.ANGLE ? turn.apply(given) : given.times(factor),
              sigma);
        } else if (model instanceof ScalarModel scalar) {
          String to2 = rows.hasSecondTarget(row) ? network.id(rows.to2(row)) : to;
          scalar.add(part, from, to, to2, turned(model, factor * rows.value(row), turn), sigma);
        }
      }
    }
    return network.height().isPresent()
        ? part.build().withHeight(network.height().getAsDouble())
        : part.build();
  }

  /** A turn or an elevation changes as the bearings that enclose it do. */
  private static double turned(MeasurementModel model, double value, UnaryOperator<Point> turn) {
    if (model.isLoneAngle()) {
      Point ray = turn.apply(new Point(StrictMath.cos(value), 0, StrictMath.sin(value)));
      return StrictMath.atan2(ray.z(), Math.hypot(ray.x(), ray.y()));
    }
    if (model.quantity() != Quantity.ANGLE || model.invariances().contains(Motion.MIRROR)) {
      return value;
    }
    Point first = turn.apply(new Point(1, 0));
    Point second = turn.apply(new Point(StrictMath.cos(value), StrictMath.sin(value)));
    return StrictMath.atan2(first.cross(second).z(), first.dot(second));
  }
}
