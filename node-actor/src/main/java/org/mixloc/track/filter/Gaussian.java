package org.mixloc.track.filter;

import java.util.Arrays;
import org.mixloc.geometry.Elementary;

/** A normal distribution over a state, with the Kalman filter's update. */
public final class Gaussian {
  private static final double LOG_TWO_PI = Elementary.log(2 * Math.PI);

  private static final double[] NO_ROOM = {};

  final int size;
  final double[] mean;

  /** Row by row. */
  final double[] covariance;

  /** Room for an observation's covariance with the state. */
  private double[] shared = NO_ROOM;

  /** A state that is certain to be zero. */
  public Gaussian(int size) {
    this(new double[size], new double[size * size]);
  }

  Gaussian(double[] mean, double[] covariance) {
    size = mean.length;
    this.mean = mean;
    this.covariance = covariance;
  }

  /** The Gaussian with the mean and covariance of a mixture. The weights add up to one. */
  public static Gaussian mixing(Gaussian[] parts, double[] weights) {
    int size = parts[0].size;
    Gaussian mixed = new Gaussian(meanOf(parts, weights), new double[size * size]);
    double[] apart = new double[size];
    for (int part = 0; part < parts.length; part++) {
      double[] own = parts[part].covariance;
      double weight = weights[part];
      for (int row = 0; row < size; row++) {
        apart[row] = parts[part].mean[row] - mixed.mean[row];
      }
      for (int row = 0, at = 0; row < size; row++) {
        for (int column = 0; column < size; column++, at++) {
          mixed.covariance[at] += weight * (own[at] + apart[row] * apart[column]);
        }
      }
    }
    return mixed;
  }

  /** The spread within the parts of a mixture, without that of their means. */
  static Gaussian within(Gaussian[] parts, double[] weights) {
    Gaussian mixed = new Gaussian(parts[0].size);
    for (int part = 0; part < parts.length; part++) {
      for (int at = 0; at < mixed.covariance.length; at++) {
        mixed.covariance[at] += weights[part] * parts[part].covariance[at];
      }
    }
    return mixed;
  }

  /** Its mean alone, which keeps its digits however far from zero the parts lie. */
  public static double[] meanOf(Gaussian[] parts, double[] weights) {
    double[] mean = parts[0].mean.clone();
    for (int part = 1; part < parts.length; part++) {
      for (int row = 0; row < mean.length; row++) {
        mean[row] += weights[part] * (parts[part].mean[row] - parts[0].mean[row]);
      }
    }
    return mean;
  }

  /** The logarithm of the density of an error with this variance. */
  public static double logDensity(double error, double variance) {
    return -(error * error / variance + Elementary.log(variance) + LOG_TWO_PI) / 2;
  }

  /** The mean itself, which the caller must not change. */
  public double[] mean() {
    return mean;
  }

  public double covariance(int row, int column) {
    return covariance[row * size + column];
  }

  /** The sum of the variances of so many numbers. */
  public double trace(int first, int count) {
    double trace = 0;
    for (int at = first; at < first + count; at++) {
      trace += covariance(at, at);
    }
    return trace;
  }

  public double variance(SparseRow row) {
    double variance = 0;
    for (int one = 0; one < row.size; one++) {
      int start = row.indices[one] * size;
      for (int other = 0; other < row.size; other++) {
        variance += row.slopes[one] * row.slopes[other] * covariance[start + row.indices[other]];
      }
    }
    return Math.max(0, variance);
  }

  public Gaussian copy() {
    return new Gaussian(mean.clone(), covariance.clone());
  }

  /** The distribution of these of its numbers alone. */
  public Gaussian marginal(int[] indices) {
    Gaussian marginal = new Gaussian(indices.length);
    for (int row = 0; row < indices.length; row++) {
      marginal.mean[row] = mean[indices[row]];
      for (int column = 0; column < indices.length; column++) {
        marginal.covariance[row * indices.length + column] =
            covariance(indices[row], indices[column]);
      }
    }
    return marginal;
  }

  /**
   * Takes in that a function of the state was seen to have this value, but for noise.
   *
   * @return the logarithm of the density that the value had beforehand
   */
  public double observe(SparseRow row, double value, double noise) {
    shared = shared.length == size ? shared : new double[size];
    Arrays.fill(shared, 0);
    for (int at = 0; at < row.size; at++) {
      addRow(row.indices[at], row.slopes[at], shared);
    }
    double variance = Math.max(0, row.times(shared)) + noise;
    double innovation = value - row.times(mean);
    double inverse = 1 / variance;
    for (int one = 0, at = 0; one < size; one++) {
      double own = shared[one];
      mean[one] += own * inverse * innovation;
      for (int other = 0; other < size; other++, at++) {
        covariance[at] -= own * shared[other] * inverse;
      }
    }
    return logDensity(innovation, variance);
  }

  /**
   * Adds to a state what this force moves it by. If an observed value changes by δ, the force is
   * its row times δ over its noise, and the mean then is what a new update would give.
   */
  void addResponse(double[] force, double[] state) {
    for (int row = 0; row < size; row++) {
      if (force[row] != 0) {
        addRow(row, force[row], state);
      }
    }
  }

  /** The same spread about another mean. */
  Gaussian about(double[] other) {
    return new Gaussian(Arrays.copyOf(other, size), covariance);
  }

  private void addRow(int row, double factor, double[] into) {
    for (int column = 0, at = row * size; column < size; column++, at++) {
      into[column] += factor * covariance[at];
    }
  }
}
