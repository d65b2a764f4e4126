package org.mixloc.linear;

import java.util.List;

/**
 * How a linear solve went.
 *
 * @param gain by how much it lowered the quadratic, in the mean over its columns; χ² for a fit
 */
public record SolveSummary(Termination termination, int iterations, double gain) {
  /** Why a solve stopped. */
  public enum Termination {
    /** It reached the accuracy that was asked for, or what rounding allows. */
    CONVERGED,
    /** It ran out of iterations first. */
    ITERATION_LIMIT,
    /** The matrix showed no positive curvature while much was left to solve. */
    BREAKDOWN
  }

  /** Of a solve with these columns that either met its tolerance or ran out of iterations. */
  static SolveSummary of(boolean ended, List<StepSizes> columns, int iterations) {
    Termination why =
        !ended
            ? Termination.ITERATION_LIMIT
            : columns.stream().anyMatch(StepSizes::hasBrokenDown)
                ? Termination.BREAKDOWN
                : Termination.CONVERGED;
    double gain = 0;
    for (StepSizes sizes : columns) {
      gain += sizes.gain() / columns.size();
    }
    return new SolveSummary(why, iterations, gain);
  }

  public boolean isConverged() {
    return termination == Termination.CONVERGED;
  }
}
