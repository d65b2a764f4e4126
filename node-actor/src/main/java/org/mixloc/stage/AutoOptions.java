package org.mixloc.stage;

/**
 * The user's choices for {@code auto}.
 *
 * @param side where the network lies against flat anchors
 * @param robust whether rows and anchors may be doubted; otherwise the fit is plain least squares
 * @param residuals whether nodes hand in the residual of every row, and not just of the outliers
 * @param fineCovariance whether a small island works its covariances out to a few per cent
 */
public record AutoOptions(
    SideHint side, boolean robust, BiasChoice bias, boolean residuals, boolean fineCovariance) {
  public static final AutoOptions DEFAULTS =
      new AutoOptions(SideHint.UNKNOWN, true, BiasChoice.AUTO, false, false);

  /** Plain least squares seeks a bias only if it is told which. */
  public AutoOptions {
    bias = !robust && bias == BiasChoice.AUTO ? BiasChoice.NONE : bias;
  }
}
