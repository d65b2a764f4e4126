package org.mixloc.tracking;

import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * The yardstick: one extended Kalman filter over all free nodes of a generated swarm, with every
 * cross-covariance. It starts at the truth, knows the noise and the true acceleration, and takes
 * ranges only.
 */
final class CentralFilter implements ReadingLog.Sink {
  private static final double STEP = 0.1;

  /** The default speed of 1 and spacing of 10 make jolts of this spectral density. */
  private static final double DRIFT = 2.0 / 3;

  private final Map<String, Integer> places = new HashMap<>();
  private final double from;
  private int size;
  private DMatrixRMaj state;
  private DMatrixRMaj covariance;
  private double squares;
  private int count;

  private CentralFilter(double from) {
    this.from = from;
  }

  /** Its RMSE on a swarm at 10 Hz, from this time on. */
  static double rmse(ReadingLog log, double from) {
    CentralFilter filter = new CentralFilter(from);
    log.read(filter);
    return Math.sqrt(filter.squares / filter.count);
  }

  @Override
  public void accept(double time, Network network) {
    if (state == null) {
      begin(network);
    } else {
      predict();
    }
    update(network);
    for (int node = 0; node < network.size() && time >= from; node++) {
      if (network.anchor(node) == null) {
        squares += Math.pow(at(network, node).distance(network.truth(node)), 2);
        count++;
      }
    }
  }

  @Override
  public void skipped(String problem) {
    throw new AssertionError(problem);
  }

  private void begin(Network network) {
    size = network.dimension() * (network.size() - network.anchorCount());
    state = new DMatrixRMaj(2 * size, 1);
    covariance = CommonOps_DDRM.identity(2 * size);
    for (int node = 0; node < network.size(); node++) {
      if (network.anchor(node) == null) {
        int first = network.dimension() * places.size();
        places.put(network.id(node), first);
        for (int axis = 0; axis < network.dimension(); axis++) {
          state.set(first + axis, network.truth(node).get(axis));
        }
      }
    }
  }

  private void predict() {
    for (int row = 0; row < size; row++) {
      state.set(row, state.get(row) + STEP * state.get(size + row));
      for (int column = 0; column < size; column++) {
        double speeds = covariance.get(size + row, size + column);
        double upper = covariance.get(row, size + column);
        double lower = covariance.get(size + row, column);
        double jolt = row == column ? DRIFT * STEP : 0;
        covariance.set(
            row,
            column,
            covariance.get(row, column) + STEP * (upper + lower + STEP * (speeds + jolt / 3)));
        covariance.set(row, size + column, upper + STEP * (speeds + jolt / 2));
        covariance.set(size + row, column, lower + STEP * (speeds + jolt / 2));
        covariance.set(size + row, size + column, speeds + jolt);
      }
    }
  }

  private void update(Network network) {
    DMatrixRMaj precision = new DMatrixRMaj(size, size);
    DMatrixRMaj force = new DMatrixRMaj(size, 1);
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        Point leg = at(network, rows.to(row)).minus(at(network, node));
        Map<Integer, Double> slopes = new HashMap<>();
        for (int end : new int[] {node, rows.to(row)}) {
          for (int axis = 0; axis < network.dimension() && network.anchor(end) == null; axis++) {
            slopes.put(
                places.get(network.id(end)) + axis,
                (end == node ? -1 : 1) * leg.unit().get(axis) / rows.sigma(row));
          }
        }
        double residual = (rows.value(row) - leg.norm()) / rows.sigma(row);
        slopes.forEach(
            (first, slope) -> {
              force.set(first, force.get(first) + slope * residual);
              slopes.forEach(
                  (second, other) ->
                      precision.set(first, second, precision.get(first, second) + slope * other));
            });
      }
    }
    // Velocities depend on the readings only through the positions.
    DMatrixRMaj posterior = CommonOps_DDRM.extract(covariance, 0, size, 0, size);
    DMatrixRMaj across = CommonOps_DDRM.extract(covariance, size, 2 * size, 0, size);
    CommonOps_DDRM.invertSPD(posterior, posterior);
    DMatrixRMaj lean = CommonOps_DDRM.mult(across, posterior, null);
    CommonOps_DDRM.addEquals(posterior, precision);
    CommonOps_DDRM.invertSPD(posterior, posterior);
    DMatrixRMaj leaning = CommonOps_DDRM.mult(lean, posterior, null);
    DMatrixRMaj speeds = CommonOps_DDRM.extract(covariance, size, 2 * size, size, 2 * size);
    CommonOps_DDRM.multAddTransB(CommonOps_DDRM.subtract(leaning, across, null), lean, speeds);
    CommonOps_DDRM.multAdd(CommonOps_DDRM.concatRowsMulti(posterior, leaning), force, state);
    CommonOps_DDRM.insert(posterior, covariance, 0, 0);
    CommonOps_DDRM.insert(leaning, covariance, size, 0);
    CommonOps_DDRM.insert(CommonOps_DDRM.transpose(leaning, null), covariance, 0, size);
    CommonOps_DDRM.insert(speeds, covariance, size, size);
  }

  private Point at(Network network, int node) {
    if (network.anchor(node) != null) {
      return network.anchor(node);
    }
    int first = places.get(network.id(node));
    return new Point(
        state.get(first),
        state.get(first + 1),
        network.dimension() == 3 ? state.get(first + 2) : 0);
  }
}
