package org.mixloc.track.filter;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The factors that tie one step's state to the one before: motion, decay and priors. Each number of
 * the new state is a linear function of the old state, plus a constant, plus noise. The position
 * and the velocity also take white acceleration, whose density is chosen when it is applied.
 */
public final class Transition {
  private final @Nullable SparseRow[] rows;
  private final double[] constants;
  private final double[] variances;

  /** Each is a noise of unit variance that moves several numbers at once. */
  private SparseRow[] shocks = {};

  /** Until a number is set, it becomes exactly zero. */
  public Transition(int size) {
    rows = new SparseRow[size];
    constants = new double[size];
    variances = new double[size];
  }

  public void set(int index, @Nullable SparseRow from, double constant, double variance) {
    rows[index] = from;
    constants[index] = constant;
    variances[index] = variance;
  }

  /**
   * Adds white acceleration for so many seconds. At a density q the position gains the variance
   * qt³/3, the velocity qt, and they share qt²/2; the shocks are that matrix's Cholesky factor.
   */
  public void accelerate(int position, int velocity, int axes, double seconds) {
    double root = Math.sqrt(seconds);
    shocks = new SparseRow[2 * axes];
    for (int axis = 0; axis < axes; axis++) {
      shocks[2 * axis] =
          new SparseRow().add(position + axis, seconds * root / 2).add(velocity + axis, root);
      shocks[2 * axis + 1] = new SparseRow().add(position + axis, seconds * root / Math.sqrt(12));
    }
  }

  /** The Kalman filter's prediction. */
  public Gaussian apply(Gaussian before, double density) {
    int size = rows.length;
    Gaussian after = new Gaussian(size);
    double[][] shared = times(before);
    for (int row = 0; row < size; row++) {
      SparseRow own = rows[row];
      after.mean[row] = constants[row] + (own == null ? 0 : own.times(before.mean));
      for (int column = 0; own != null && column <= row; column++) {
        double entry = rows[column] == null ? 0 : own.times(shared[column]);
        after.covariance[row * size + column] = entry;
        after.covariance[column * size + row] = entry;
      }
      after.covariance[row * size + row] += variances[row];
    }
    for (SparseRow shock : shocks) {
      for (int one = 0; one < shock.size; one++) {
        for (int other = 0; other < shock.size; other++) {
          after.covariance[shock.indices[one] * size + shock.indices[other]] +=
              density * shock.slopes[one] * shock.slopes[other];
        }
      }
    }
    return after;
  }

  /** What becomes of an error of the state when no new noise is added. */
  double[] carry(double[] error) {
    double[] after = new double[rows.length];
    for (int row = 0; row < after.length; row++) {
      SparseRow own = rows[row];
      after[row] = own == null ? 0 : own.times(error);
    }
    return after;
  }

  /** Adds a draw of the noise to an error. */
  void disturb(double[] error, double density, SplittableRandom random) {
    for (int row = 0; row < error.length; row++) {
      if (variances[row] > 0) {
        error[row] += (random.nextBoolean() ? 1 : -1) * Math.sqrt(variances[row]);
      }
    }
    for (SparseRow shock : shocks) {
      shock.addTo(error, (random.nextBoolean() ? 1 : -1) * Math.sqrt(density));
    }
  }

  /** The covariance of each new number with the old state. */
  double[][] times(Gaussian before) {
    double[][] shared = new double[rows.length][before.size];
    for (int row = 0; row < rows.length; row++) {
      SparseRow own = rows[row];
      for (int at = 0; own != null && at < own.size; at++) {
        int start = own.indices[at] * before.size;
        for (int column = 0; column < before.size; column++) {
          shared[row][column] += own.slopes[at] * before.covariance[start + column];
        }
      }
    }
    return shared;
  }
}
