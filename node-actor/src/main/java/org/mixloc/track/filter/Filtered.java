package org.mixloc.track.filter;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What a filter knew at the end of one step, which is all that smoothing needs of it.
 *
 * @param chances of its modes
 * @param arrival the transition that led to this step
 */
public record Filtered(Gaussian state, double[] chances, MotionModes modes, Transition arrival) {
  public static Filtered of(ModeMixture filter, Transition arrival) {
    return new Filtered(filter.collapsed(), filter.chances().clone(), filter.modes(), arrival);
  }

  /**
   * This step in the light of the next, which has been smoothed already. The state goes by the
   * smoother of Rauch, Tung and Striebel, under the mixture of motions that the filter expected.
   */
  public Filtered smoothedBy(Filtered next) {
    Gaussian predicted = next.arrival.apply(state, next.modes.density(next.modes.after(chances)));
    int size = state.size;
    int later = predicted.size;
    SemidefiniteCholesky factor = new SemidefiniteCholesky(predicted.covariance, later);
    double[][] shared = next.arrival.times(state);
    Gaussian smoothed = state.copy();
    DMatrixRMaj gain = new DMatrixRMaj(size, later);
    double[] gains = new double[later];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < later; column++) {
        gains[column] = shared[column][row];
      }
      factor.solve(gains);
      for (int column = 0; column < later; column++) {
        smoothed.mean[row] += gains[column] * (next.state.mean[column] - predicted.mean[column]);
      }
      System.arraycopy(gains, 0, gain.data, row * later, later);
    }
    DMatrixRMaj learnt = CommonOps_DDRM.subtract(matrix(next.state), matrix(predicted), null);
    CommonOps_DDRM.multAddTransB(CommonOps_DDRM.mult(gain, learnt, null), gain, matrix(smoothed));
    return new Filtered(smoothed, chances, modes, arrival);
  }

  private static DMatrixRMaj matrix(Gaussian gaussian) {
    return DMatrixRMaj.wrap(gaussian.size, gaussian.size, gaussian.covariance);
  }
}
