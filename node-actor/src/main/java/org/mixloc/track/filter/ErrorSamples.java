package org.mixloc.track.filter;

import java.util.SplittableRandom;
import org.mixloc.protocol.Reduction;

/**
 * Monte Carlo samples of a filter's error. Each is put through the same gains, messages, losses and
 * delays as the estimate, but sees only made-up noise. A filter's own covariance takes its
 * neighbours' errors for white noise; the samples show how much of them it really inherits.
 */
public final class ErrorSamples {
  public static final int COUNT = 4;

  /** Each sample in two parts: what the node's own noise made, and what came from neighbours. */
  private final double[][] own = new double[COUNT][];

  private final double[][] inherited = new double[COUNT][];

  private ErrorSamples() {}

  /** The samples of a state whose error is all its own. */
  public static ErrorSamples of(Gaussian state, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SemidefiniteCholesky factor = new SemidefiniteCholesky(state.covariance, state.size);
    ErrorSamples samples = new ErrorSamples();
    for (int sample = 0; sample < COUNT; sample++) {
      samples.own[sample] = new double[state.size];
      samples.inherited[sample] = new double[state.size];
      for (int column = 0; column < state.size; column++) {
        double draw = random.nextBoolean() ? 1 : -1;
        for (int row = column; row < state.size; row++) {
          samples.own[sample][row] += draw * factor.column(column)[row];
        }
      }
    }
    return samples;
  }

  /** The samples of the prediction. */
  public ErrorSamples predict(Transition transition, double density, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ErrorSamples next = new ErrorSamples();
    for (int sample = 0; sample < COUNT; sample++) {
      next.own[sample] = transition.carry(own[sample]);
      transition.disturb(next.own[sample], density, random);
      next.inherited[sample] = transition.carry(inherited[sample]);
    }
    return next;
  }

  public double[] own(int sample) {
    return own[sample];
  }

  public double[] inherited(int sample) {
    return inherited[sample];
  }

  /** Both parts of a sample together. */
  public double[] whole(int sample) {
    return Reduction.add(own[sample], inherited[sample]);
  }
}
