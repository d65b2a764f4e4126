package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mixloc.generate.RoomScene;
import org.mixloc.log.ReadingLog;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Axes;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * The yardstick of the survey: one filter over all of a scene's tags, started at the truth. Three
 * models of constant velocity are mixed as an IMM. It knows the noise, and takes its derivatives by
 * differences, so it shares nothing with the tracker but the kinds' predictions.
 */
final class CentralMixture implements ReadingLog.Sink {
  private static final double[] ACCELERATIONS = {0.02, 0.3, 3};
  private static final double SWITCHES_A_SECOND = 0.3;
  private static final double NUDGE = 1e-6;

  private final RoomScene scene;
  private final int dimension;
  private final List<String> tags = new ArrayList<>();
  private final Map<Long, Double> squares = new HashMap<>();
  private final DMatrixRMaj[] means = new DMatrixRMaj[3];
  private final DMatrixRMaj[] covariances = new DMatrixRMaj[3];
  private double[] chances = {1 / 3.0, 1 / 3.0, 1 / 3.0};
  private int size;
  private double last;
  private boolean blind;

  private CentralMixture(RoomScene scene) {
    this.scene = scene;
    dimension = scene.site().dimension();
  }

  /**
   * Its mean squared error by the millisecond; empty if the scene has frames that it cannot fit.
   */
  static Map<Long, Double> squaredErrors(RoomScene scene) {
    CentralMixture filter = new CentralMixture(scene);
    scene.read(filter);
    return filter.blind ? Map.of() : filter.squares;
  }

  @Override
  public void skipped(String problem) {
    throw new AssertionError(problem);
  }

  @Override
  public void accept(double time, Network network) {
    if (tags.isEmpty()
        || scene.jumps().stream().anyMatch(jump -> jump > last - 1e-9 && jump <= time + 1e-9)) {
      begin(network);
    } else if (!blind) {
      predict(time - last);
    }
    last = time;
    double[] mixed = mixed(chances).data;
    double[] logs = Arrays.stream(chances).map(Math::log).toArray();
    for (String tag : tags) {
      int node = network.indexOf(tag);
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size() && !blind; row++) {
        blind =
            rows.kind(row).isVector()
                && rows.kind(row).hasTarget()
                && rows.setup(row).axes() != Axes.WORLD;
        update(network, node, row, mixed, logs);
      }
    }
    double most = Arrays.stream(logs).max().orElseThrow();
    double sum = Arrays.stream(logs).map(log -> Math.exp(log - most)).sum();
    chances = Arrays.stream(logs).map(log -> Math.exp(log - most) / sum).toArray();
    double[] state = mixed(chances).data;
    squares.put(
        Math.round(time * 1e3),
        tags.stream()
            .mapToInt(network::indexOf)
            .mapToDouble(
                node -> Math.pow(at(network, node, state).distance(network.truth(node)), 2))
            .average()
            .orElseThrow());
  }

  private void begin(Network network) {
    tags.clear();
    IntStream.range(0, network.size())
        .filter(node -> network.truth(node) != null)
        .mapToObj(network::id)
        .forEach(tags::add);
    size = 2 * dimension * tags.size();
    for (int mode = 0; mode < 3; mode++) {
      means[mode] = new DMatrixRMaj(size, 1);
      covariances[mode] = new DMatrixRMaj(size, size);
      for (int at = 0; at < size / 2; at++) {
        means[mode].set(
            at, network.truth(network.indexOf(tags.get(at / dimension))).get(at % dimension));
        covariances[mode].set(size / 2 + at, size / 2 + at, 1);
      }
    }
  }

  private void predict(double seconds) {
    double switching = 1 - Math.exp(-SWITCHES_A_SECOND * seconds);
    DMatrixRMaj[] nextMeans = new DMatrixRMaj[3];
    DMatrixRMaj[] nextCovariances = new DMatrixRMaj[3];
    double[] expected = new double[3];
    DMatrixRMaj move = CommonOps_DDRM.identity(size);
    IntStream.range(0, size / 2).forEach(at -> move.set(at, size / 2 + at, seconds));
    for (int to = 0; to < 3; to++) {
      double[] origins = new double[3];
      expected[to] = switching / 3 + (1 - switching) * chances[to];
      for (int from = 0; from < 3; from++) {
        origins[from] =
            chances[from] * (switching / 3 + (from == to ? 1 - switching : 0)) / expected[to];
      }
      DMatrixRMaj mean = mixed(origins);
      DMatrixRMaj spread = new DMatrixRMaj(size, size);
      for (int from = 0; from < 3; from++) {
        DMatrixRMaj apart = CommonOps_DDRM.subtract(means[from], mean, null);
        CommonOps_DDRM.addEquals(spread, origins[from], covariances[from]);
        CommonOps_DDRM.multAddTransB(origins[from], apart, apart, spread);
      }
      nextMeans[to] = CommonOps_DDRM.mult(move, mean, null);
      DMatrixRMaj next =
          CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(move, spread, null), move, null);
      double jolt = ACCELERATIONS[to] * ACCELERATIONS[to] * seconds;
      for (int at = 0, speed = size / 2; at < size / 2; at++, speed++) {
        next.add(at, at, jolt * seconds * seconds / 3);
        next.add(at, speed, jolt * seconds / 2);
        next.add(speed, at, jolt * seconds / 2);
        next.add(speed, speed, jolt);
      }
      nextCovariances[to] = next;
    }
    System.arraycopy(nextMeans, 0, means, 0, 3);
    System.arraycopy(nextCovariances, 0, covariances, 0, 3);
    chances = expected;
  }

  private void update(Network network, int node, int row, double[] about, double[] logs) {
    Readings rows = network.readings(node);
    double sigma = scene.sigma(Models.of(rows, row), rows.value(row));
    for (int axis = 0; axis < (rows.kind(row).isVector() ? dimension : 1); axis++) {
      double residual = residual(network, node, row, axis, about);
      DMatrixRMaj slopes = new DMatrixRMaj(size, 1);
      for (int at = 0; at < size / 2; at++) {
        double[] nudged = about.clone();
        nudged[at] += NUDGE;
        slopes.set(at, (residual(network, node, row, axis, nudged) - residual) / NUDGE);
      }
      for (int mode = 0; mode < 3; mode++) {
        DMatrixRMaj shared = CommonOps_DDRM.mult(covariances[mode], slopes, null);
        double variance = CommonOps_DDRM.dot(shared, slopes) + sigma * sigma;
        double innovation =
            CommonOps_DDRM.dot(slopes, DMatrixRMaj.wrap(size, 1, about))
                - residual
                - CommonOps_DDRM.dot(slopes, means[mode]);
        CommonOps_DDRM.addEquals(means[mode], innovation / variance, shared);
        CommonOps_DDRM.multAddTransB(-1 / variance, shared, shared, covariances[mode]);
        logs[mode] -= (innovation * innovation / variance + Math.log(variance)) / 2;
      }
    }
  }

  /** Fitted minus measured. */
  private double residual(Network network, int node, int row, int axis, double[] state) {
    Readings rows = network.readings(node);
    Point own = at(network, node, state);
    Point leg = rows.kind(row).hasTarget() ? at(network, rows.to(row), state).minus(own) : own;
    if (Models.of(rows, row) instanceof ScalarModel model) {
      double apart =
          model.predict(
                  leg,
                  rows.hasSecondTarget(row) ? at(network, rows.to2(row), state).minus(own) : leg)
              - rows.value(row);
      return model.quantity() == Quantity.ANGLE ? Math.IEEEremainder(apart, 2 * Math.PI) : apart;
    }
    return ((VectorModel) Models.of(rows, row)).predict(leg).minus(rows.vector(row)).get(axis);
  }

  private Point at(Network network, int node, double[] state) {
    int first = dimension * tags.indexOf(network.id(node));
    return first < 0
        ? scene.site().anchor(scene.site().indexOf(network.id(node)))
        : new Point(state[first], state[first + 1], dimension == 3 ? state[first + 2] : 0);
  }

  private DMatrixRMaj mixed(double[] weights) {
    DMatrixRMaj mean = new DMatrixRMaj(size, 1);
    IntStream.range(0, 3)
        .forEach(mode -> CommonOps_DDRM.addEquals(mean, weights[mode], means[mode]));
    return mean;
  }
}
