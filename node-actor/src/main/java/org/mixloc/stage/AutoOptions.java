package org.mixloc.stage;

import java.util.List;

/**
 * The user's choices for {@code auto}.
 *
 * @param side where the network lies against flat anchors
 * @param robust whether rows and anchors may be doubted; otherwise the fit is plain least squares
 * @param residuals whether nodes hand in the residual of every row, and not just of the outliers
 * @param without the strategies that an ablation switches off
 */
public record AutoOptions(
    SideHint side,
    boolean robust,
    BiasChoice bias,
    boolean residuals,
    CovarianceChoice covariance,
    List<Strategy> without) {
  public static final AutoOptions DEFAULTS =
      new AutoOptions(SideHint.UNKNOWN, true, BiasChoice.AUTO, false, CovarianceChoice.ROUGH);

  /**
   * Plain least squares seeks a bias only if it is told which. It is used for its covariances, so
   * they are fine.
   */
  public AutoOptions {
    bias = !robust && bias == BiasChoice.AUTO ? BiasChoice.NONE : bias;
    covariance =
        !robust && covariance == CovarianceChoice.AUTO ? CovarianceChoice.FINE : covariance;
  }

  public AutoOptions(
      SideHint side,
      boolean robust,
      BiasChoice bias,
      boolean residuals,
      CovarianceChoice covariance) {
    this(side, robust, bias, residuals, covariance, List.of());
  }
}
