package org.mixloc.stage.refine;

import org.mixloc.state.Convergence;

/**
 * Where a refinement ended.
 *
 * @param noise the scales of its last linearisation
 * @param rows that linearisation's sums
 * @param misfits the free nodes that many rows contradict
 * @param contradictedAnchors the anchors that most rows contradict
 * @param convergence why it went no further
 */
public record Fit(
    NoiseEstimate noise,
    RowSums rows,
    int misfits,
    int contradictedAnchors,
    Convergence convergence) {
  public FitQuality quality() {
    return noise.judge(rows);
  }

  public boolean isAsPromised() {
    return quality() == FitQuality.AS_PROMISED;
  }

  /** The same fit, where a later solve at it did not finish. */
  public Fit cutShort() {
    return new Fit(noise, rows, misfits, contradictedAnchors, Convergence.CUT_SHORT);
  }
}
