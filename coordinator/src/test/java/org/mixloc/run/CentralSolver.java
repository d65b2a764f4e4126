package org.mixloc.run;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * The peer of the nodes: dense Gauss–Newton in one place, started at the truth, with numerical
 * derivatives and each frame as three more unknowns. It shares no formula with them.
 */
final class CentralSolver {
  private static final double NUDGE = 1e-6;

  private final Network network;
  private final int[] firstUnknown;
  private final int[] firstTurn;
  private final Rotation[] frames;
  private final double[] unknowns;
  private SimpleMatrix covariance;

  /** Solves a 3-D network whose rows all have a sigma. */
  CentralSolver(Network network) {
    this.network = network;
    firstUnknown = new int[network.size()];
    firstTurn = new int[network.size()];
    frames = new Rotation[network.size()];
    int count = 0;
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      double[] sums = new double[9];
      boolean framed = false;
      for (int row = 0; row < rows.size(); row++) {
        if (rows.kind(row).isVector()) {
          framed = true;
          Rotation.addPair(
              sums, 0, 1, rows.vector(row), network.truth(rows.to(row)).minus(network.truth(node)));
        }
      }
      frames[node] = Rotation.bestFor(sums, 3);
      firstUnknown[node] = network.anchor(node) == null ? 3 * count++ : -1;
      firstTurn[node] = framed ? 3 * count++ : -1;
    }
    unknowns = new double[3 * count];
    for (int step = 0; step < 5; step++) {
      step();
    }
  }

  Point position(int node) {
    return firstUnknown[node] < 0
        ? network.anchor(node)
        : network.truth(node).plus(Point.at(unknowns, firstUnknown[node]));
  }

  double sigma(int node) {
    int at = firstUnknown[node];
    return Math.sqrt(covariance.extractMatrix(at, at + 3, at, at + 3).trace());
  }

  private void step() {
    SimpleMatrix normal = new SimpleMatrix(unknowns.length, unknowns.length);
    SimpleMatrix gradient = new SimpleMatrix(unknowns.length, 1);
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        int[] involved =
            IntStream.of(
                    firstUnknown[node],
                    firstTurn[node],
                    firstUnknown[rows.to(row)],
                    rows.to2(row) < 0 ? -1 : firstUnknown[rows.to2(row)])
                .filter(first -> first >= 0)
                .flatMap(first -> IntStream.range(first, first + 3))
                .toArray();
        Point residual = residual(node, row);
        Point[] slopes = new Point[involved.length];
        for (int a = 0; a < involved.length; a++) {
          unknowns[involved[a]] += NUDGE;
          slopes[a] = residual(node, row).minus(residual).times(1 / NUDGE);
          unknowns[involved[a]] -= NUDGE;
        }
        for (int a = 0; a < involved.length; a++) {
          gradient.getDDRM().add(involved[a], 0, slopes[a].dot(residual));
          for (int b = 0; b < involved.length; b++) {
            normal.getDDRM().add(involved[a], involved[b], slopes[a].dot(slopes[b]));
          }
        }
      }
    }
    covariance = normal.invert();
    SimpleMatrix step = covariance.mult(gradient);
    Arrays.setAll(unknowns, at -> unknowns[at] - step.get(at));
  }

  private Point residual(int node, int row) {
    Readings rows = network.readings(node);
    Point line = position(rows.to(row)).minus(position(node));
    Point other = rows.to2(row) < 0 ? line : position(rows.to2(row)).minus(position(node));
    Point residual =
        switch (rows.kind(row)) {
          case POSITION -> line.minus(turned(node, rows.vector(row)));
          case BEARING -> line.unit().minus(turned(node, rows.vector(row)));
          case DISTANCE -> new Point(line.norm() - rows.value(row), 0);
          case ANGLE -> new Point(Math.acos(line.unit().dot(other.unit())) - rows.value(row), 0);
          case DIFFERENCE -> new Point(line.norm() - other.norm() - rows.value(row), 0);
          case RATIO -> new Point(line.norm() / other.norm() - rows.value(row), 0);
          default -> throw new IllegalArgumentException(rows.kind(row).label());
        };
    return residual.times(1 / rows.sigma(row));
  }

  /** The starting frame, then the turn whose Gibbs vector is among the unknowns. */
  private Point turned(int node, Point measured) {
    Point start = frames[node].apply(measured);
    Point gibbs = Point.at(unknowns, firstTurn[node]);
    return start.plus(
        gibbs.cross(start.plus(gibbs.cross(start))).times(2 / (1 + gibbs.dot(gibbs))));
  }
}
