package org.mixloc.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;
import org.mixloc.network.Attitude;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;

/**
 * Dense Gauss–Newton on a small pose graph, from the truth, with numerical derivatives. Each free
 * node has three unknowns for its place and three for its turn.
 */
final class CentralPoses {
  private static final double NUDGE = 1e-7;

  private final Network network;
  private final Map<String, Point> places;
  private final Map<String, Quaternion> rotations;
  private final double[] unknowns;
  private SimpleMatrix covariance;

  CentralPoses(Network network, Map<String, Point> places, Map<String, Quaternion> rotations) {
    this.network = network;
    this.places = places;
    this.rotations = rotations;
    unknowns = new double[6 * network.size()];
    for (int step = 0; step < 5; step++) {
      SimpleMatrix here = residuals();
      SimpleMatrix slopes = new SimpleMatrix(here.getNumRows(), unknowns.length);
      for (int at = 0; at < unknowns.length; at++) {
        boolean inPlane = at % 6 < 2 || at % 6 == 5;
        if (network.anchor(at / 6) == null && (inPlane || network.dimension() == 3)) {
          unknowns[at] += NUDGE;
          slopes.setColumn(at, residuals().minus(here).divide(NUDGE));
          unknowns[at] -= NUDGE;
        }
      }
      covariance = slopes.transpose().mult(slopes).pseudoInverse();
      SimpleMatrix move = covariance.mult(slopes.transpose().mult(here));
      Arrays.setAll(unknowns, at -> unknowns[at] - move.get(at));
    }
  }

  Point place(String id) {
    return places.get(id).plus(Point.at(unknowns, 6 * network.indexOf(id)));
  }

  Quaternion rotation(String id) {
    return Quaternion.about(Point.at(unknowns, 6 * network.indexOf(id) + 3))
        .after(rotations.get(id));
  }

  /** Of the three unknowns from this one of a node's on. */
  double sigma(String id, int first) {
    int at = 6 * network.indexOf(id) + first;
    return Math.sqrt(covariance.extractMatrix(at, at + 3, at, at + 3).trace());
  }

  private SimpleMatrix residuals() {
    List<Point> errors = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      String from = network.id(node);
      for (int row = 0; row < rows.size(); row++) {
        if (!rows.kind(row).hasTarget()) {
          continue;
        }
        String to = network.id(rows.to(row));
        Point leg = rotation(from).inverse().apply(place(to).minus(place(from)));
        Point error =
            rows.kind(row).isVector()
                ? leg.minus(rows.vector(row))
                : new Point(leg.norm() - rows.value(row), 0);
        errors.add(error.times(1 / rows.sigma(row)));
        Attitude attitude = rows.attitude(row);
        if (attitude != null) {
          errors.add(
              rotation(from)
                  .after(attitude.rotation())
                  .inverse()
                  .after(rotation(to))
                  .turn()
                  .times(1 / attitude.sigma()));
        }
      }
    }
    return new SimpleMatrix(
        errors.stream().flatMapToDouble(it -> DoubleStream.of(it.x(), it.y(), it.z())).toArray());
  }
}
