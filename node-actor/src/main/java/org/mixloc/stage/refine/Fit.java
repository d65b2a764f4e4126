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

  /** Whether more rows are outliers than chance and the odd slip explain. */
  public boolean hasManyOutliers() {
    return rows.hasManyOutliers();
  }

  /** The outliers, as a share of the numbers that were measured. */
  public double rejectedShare() {
    return rows.rejected() / rows.measured();
  }

  /** The rows' typical sigma as a share of their links; 0 if that is as was promised. */
  public double relativeNoise() {
    return isAsPromised() ? 0 : Math.sqrt(rows.relativeVariance() / rows.measured());
  }

  /** By how much the noise is above what was promised or, with no sigma, assumed. */
  public double inflation() {
    return noise.inflation(rows);
  }

  /** Whether a linear solve did not end, so that no node will be vouched for. */
  public boolean isCutShort() {
    return convergence == Convergence.CUT_SHORT;
  }

  public Fit with(NoiseEstimate other) {
    return new Fit(other, rows, misfits, contradictedAnchors, convergence);
  }

  /** The same fit, where a later solve at it did not finish. */
  public Fit cutShort() {
    return new Fit(noise, rows, misfits, contradictedAnchors, Convergence.CUT_SHORT);
  }
}
