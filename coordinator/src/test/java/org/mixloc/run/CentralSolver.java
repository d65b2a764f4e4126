package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.simple.SimpleMatrix;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/**
 * The peer of the nodes: Gauss–Newton in one place, started at the truth, with numerical
 * derivatives and each frame's turns as more unknowns. It shares no formula with them.
 */
final class CentralSolver {
  private static final double NUDGE = 1e-6;
  private static final int GIVEN = -1;

  private record Frame(int node, Axes axes, String name) {}

  private final Network network;
  private final int[][] coordinates;
  private final Map<Frame, int[]> turns = new HashMap<>();
  private final Map<Frame, Rotation> frames = new HashMap<>();
  private final double[] unknowns;
  private int count;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);

  /** Solves a network whose rows all have a sigma. Exact fixes and the height must be true. */
  CentralSolver(Network network) {
    this.network = network;
    coordinates = new int[network.size()][];
    for (int node = 0; node < network.size(); node++) {
      int self = node;
      coordinates[node] = number(axis -> axis < network.dimension() && !isGiven(self, axis));
      Readings rows = network.readings(node);
      Map<Frame, double[]> sums = new LinkedHashMap<>();
      for (int row = 0; row < rows.size(); row++) {
        if (rows.kind(row).isVector() && rows.kind(row).hasTarget()) {
          Point leg = network.truth(rows.to(row)).minus(network.truth(node));
          Rotation.addPair(
              sums.computeIfAbsent(frame(node, row), unused -> new double[9]),
              0,
              1,
              rows.vector(row),
              leg);
        }
      }
      sums.forEach(
          (frame, sum) -> {
            boolean tilts = frame.axes == Axes.OWN && network.dimension() == 3;
            frames.put(
                frame,
                frame.axes == Axes.WORLD
                    ? Rotation.IDENTITY
                    : Rotation.bestFor(sum, tilts ? 3 : 2));
            turns.put(frame, number(axis -> tilts || (axis == 2 && frame.axes != Axes.WORLD)));
          });
    }
    unknowns = new double[count];
    for (int step = 0; step < 5; step++) {
      step();
    }
  }

  Point position(int node) {
    return network.anchor(node) != null
        ? network.anchor(node)
        : network.truth(node).plus(part(coordinates[node]));
  }

  double sigma(int node) {
    return Math.sqrt(covariance(node).trace());
  }

  SimpleMatrix covariance(int node) {
    SimpleMatrix block = new SimpleMatrix(3, 3);
    int[] at = coordinates[node];
    for (int entry = 0; entry < 9; entry++) {
      block.set(
          entry,
          Math.min(at[entry / 3], at[entry % 3]) == GIVEN
              ? 0
              : covariance(at[entry / 3], at[entry % 3]));
    }
    return block;
  }

  static SimpleMatrix matrix(Covariance given) {
    return new SimpleMatrix(
        3,
        3,
        true,
        IntStream.range(0, 9).mapToDouble(entry -> given.get(entry / 3, entry % 3)).toArray());
  }

  private boolean isGiven(int node, int axis) {
    Readings rows = network.readings(node);
    return network.anchor(node) != null
        || (axis == 2 && network.height().isPresent())
        || IntStream.range(0, rows.size())
            .anyMatch(row -> rows.sigma(row) == 0 && !Double.isNaN(rows.vector(row).get(axis)));
  }

  private int[] number(IntPredicate unknown) {
    return IntStream.range(0, 3).map(axis -> unknown.test(axis) ? count++ : GIVEN).toArray();
  }

  private Point part(int[] numbers) {
    return Point.at(
        Arrays.stream(numbers).mapToDouble(at -> at == GIVEN ? 0 : unknowns[at]).toArray(), 0);
  }

  private Frame frame(int node, int row) {
    Setup setup = network.readings(node).setup(row);
    return new Frame(node, setup.axes(), setup.name());
  }

  private void step() {
    Map<List<Integer>, Double> entries = new HashMap<>();
    SimpleMatrix gradient = new SimpleMatrix(unknowns.length, 1);
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        if (rows.sigma(row) > 0) {
          add(node, row, entries, gradient);
        }
      }
    }
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(count, count, entries.size());
    entries.forEach((at, value) -> triplets.addItem(at.get(0), at.get(1), value));
    assertThat(solver.setA(DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null)))
        .isTrue();
    DMatrixRMaj step = new DMatrixRMaj(count, 1);
    solver.solve(gradient.getDDRM(), step);
    Arrays.setAll(unknowns, at -> unknowns[at] - step.get(at));
  }

  /** An entry of the inverse of the normal matrix. */
  private double covariance(int row, int column) {
    DMatrixRMaj unit = new DMatrixRMaj(count, 1);
    DMatrixRMaj found = new DMatrixRMaj(count, 1);
    unit.set(column, 1);
    solver.solve(unit, found);
    return found.get(row);
  }

  private void add(int node, int row, Map<List<Integer>, Double> normal, SimpleMatrix gradient) {
    Readings rows = network.readings(node);
    int[] involved =
        IntStream.concat(
                IntStream.of(node, rows.to(row), rows.to2(row))
                    .filter(other -> other >= 0)
                    .flatMap(other -> Arrays.stream(coordinates[other])),
                Arrays.stream(
                    rows.kind(row).isVector()
                        ? turns.getOrDefault(frame(node, row), new int[0])
                        : new int[0]))
            .filter(at -> at != GIVEN)
            .toArray();
    Point residual = residual(node, row);
    Point[] slopes = new Point[involved.length];
    for (int a = 0; a < involved.length; a++) {
      unknowns[involved[a]] += NUDGE;
      slopes[a] = residual(node, row).minus(residual).times(1 / NUDGE);
      unknowns[involved[a]] -= NUDGE;
    }
    double[] weight =
        (rows.covariance(row) == null
                ? SimpleMatrix.identity(3).divide(rows.sigma(row) * rows.sigma(row))
                : matrix(rows.covariance(row)).pseudoInverse())
            .getDDRM()
            .data;
    for (int a = 0; a < involved.length; a++) {
      Point weighed =
          new Point(
              Point.at(weight, 0).dot(slopes[a]),
              Point.at(weight, 3).dot(slopes[a]),
              Point.at(weight, 6).dot(slopes[a]));
      gradient.getDDRM().add(involved[a], 0, weighed.dot(residual));
      for (int b = 0; b < involved.length; b++) {
        normal.merge(List.of(involved[a], involved[b]), weighed.dot(slopes[b]), Double::sum);
      }
    }
  }

  private Point residual(int node, int row) {
    Readings rows = network.readings(node);
    Point eye =
        position(node)
            .plus(new Point(0, 0, rows.setup(row).fromHeight() - rows.setup(row).toHeight()));
    Point line = rows.to(row) < 0 ? eye : position(rows.to(row)).minus(eye);
    Point other = rows.to2(row) < 0 ? line : position(rows.to2(row)).minus(eye);
    double value = rows.value(row);
    return switch (rows.kind(row)) {
      case PLUGIN, POSE, ODOMETRY, VELOCITY ->
          throw new AssertionError("the oracle knows rows among still points alone");
      case POSITION -> seen(node, row, line).minus(rows.vector(row));
      case BEARING -> seen(node, row, line).unit().minus(rows.vector(row));
      case DISTANCE -> new Point(line.norm() - value, 0);
      case ANGLE -> new Point(Math.acos(line.unit().dot(other.unit())) - value, 0);
      case DIFFERENCE -> new Point(line.norm() - other.norm() - value, 0);
      case RATIO -> new Point(line.norm() / other.norm() - value, 0);
      case FIX ->
          Point.at(
              IntStream.range(0, 3)
                  .mapToDouble(eye.minus(rows.vector(row))::get)
                  .map(error -> Double.isNaN(error) ? 0 : error)
                  .toArray(),
              0);
      case RISE -> new Point(line.z() - value, 0);
      case HORIZONTAL -> new Point(Math.hypot(line.x(), line.y()) - value, 0);
      case TURN -> wrapped(azimuth(other) - azimuth(line) - value);
      case AZIMUTH -> wrapped(azimuth(seen(node, row, line)) - azimuth(rows.vector(row)));
      case ELEVATION -> new Point(Math.asin(line.unit().z()) - value, 0);
    };
  }

  private static double azimuth(Point line) {
    return Math.atan2(line.y(), line.x());
  }

  private static Point wrapped(double angle) {
    return new Point(Math.IEEEremainder(angle, 2 * Math.PI), 0);
  }

  /** Back by the turn whose Gibbs vector is among the unknowns, then into the starting frame. */
  private Point seen(int node, int row, Point line) {
    Point gibbs = part(turns.get(frame(node, row)));
    return frames
        .get(frame(node, row))
        .undo(
            line.plus(gibbs.cross(line.plus(gibbs.cross(line))).times(2 / (1 + gibbs.dot(gibbs)))));
  }
}
