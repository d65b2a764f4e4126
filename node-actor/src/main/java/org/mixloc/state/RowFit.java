package org.mixloc.state;

import java.util.Arrays;
import org.mixloc.verdict.Thresholds;

/**
 * How a node's rows fitted at the last linearisation.
 *
 * @param rejected its own rows that are outliers, in rising order
 * @param misfit the share of its links that have outliers, at either end
 * @param surprise by how many deviations that exceeds what the island's outliers explain
 */
public record RowFit(double[] rejected, double misfit, double surprise) {
  static final RowFit NONE = new RowFit(new double[0], 0, 0);

  public RowFit rejecting(double[] rows) {
    return new RowFit(rows, misfit, surprise);
  }

  /** With outliers on this share of so many links, where a share is expected anyway. */
  public RowFit misfitting(double share, double links, double expected, boolean anchor) {
    // A link or two cannot tell a bad anchor from a bad row.
    boolean usual = share <= expected || (anchor && links < Thresholds.LEAST_SPARE);
    return new RowFit(
        rejected,
        share,
        usual ? 0 : (share - expected) / Math.sqrt(expected * (1 - expected) / links));
  }

  public boolean rejects(int row) {
    return Arrays.binarySearch(rejected, row) >= 0;
  }

  /** Whether so many links are rejected that the node may have flipped over. */
  public boolean isMisfit() {
    return surprise > Thresholds.MISFIT_SIGMAS && misfit >= Thresholds.MISFIT_SHARE;
  }

  /** Whether so many are that it may lie on the seam of a fold. */
  public boolean isSeam() {
    return isMisfit() && misfit >= Thresholds.SEAM_SHARE;
  }

  public boolean isContradicted() {
    return surprise > Thresholds.CONTRADICTED_SIGMAS && misfit > Thresholds.CONTRADICTED_SHARE;
  }
}
