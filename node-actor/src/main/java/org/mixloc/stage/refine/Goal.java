package org.mixloc.stage.refine;

import org.mixloc.linear.Tolerance;

/** How far a refinement goes. The steps of a tidying, or of a trial, are solved only to a tenth. */
public enum Goal {
  /** A few steps, to stop errors from growing along a multilateration. */
  TIDY(false, 3, 0.1, 25, 75),
  /** A robust loss that tightens with the residuals, until folds and outliers stand out. */
  ANNEAL(false, 30, 0.01, 100, 500),
  /** The same in a trial. One that is still far off by then would not have won. */
  TRIAL(false, 30, 0.1, 100, 100),
  /** Least squares without the outliers, to the optimum. */
  POLISH(true, 40, 1e-3, 4_000, 8_000),

  /** The same, only as far as comparing two costs needs. */
  COMPARE(true, 8, 1e-2, 200, 400);

  /** The square of the sigmas by which a polished node may be off its optimum. */
  private static final double LEFT_OVER = 4e-4;

  /** Among few or dirty rows, a gain falls faster only because the first was in stiffer motions. */
  private static final double FASTEST_SHRINKING = 0.01;

  /** A gain a node that a rough solve need not chase. */
  private static final double ROUGH_GAIN = 0.4;

  final boolean isFinal;
  final int steps;

  /** The most iterations of conjugate gradients in all steps together. */
  final int allIterations;

  private final double accuracy;
  private final int iterations;

  Goal(boolean isFinal, int steps, double accuracy, int iterations, int allIterations) {
    this.isFinal = isFinal;
    this.steps = steps;
    this.accuracy = accuracy;
    this.iterations = iterations;
    this.allIterations = allIterations;
  }

  /**
   * The gain in χ² below which a step counts as none. Where data beat their sigmas, a polish's is
   * less.
   */
  double lastGain(RowSums rows) {
    return switch (this) {
      case TIDY -> rows.moving();
      case ANNEAL, TRIAL -> 0.05 * Math.min(rows.moving(), 1 + rows.spare());

      case COMPARE -> 0.1;
      case POLISH -> LEFT_OVER * Math.min(1, rows.cost() / rows.moving() + 1e-8);
    };
  }

  /**
   * Whether a full step with this gain is the last. No node has moved by more sigmas than the root
   * of the gain, or than its move over its error were its neighbours exact. A polish ends when the
   * next step, shrunk by this factor, would move none by a fiftieth of its sigma.
   */
  boolean isLast(RowSums before, double gain, double shrinking, double mostSigmas, boolean plain) {
    double next = shrinking < 1 ? Math.max(plain ? accuracy : FASTEST_SHRINKING, shrinking) : 1;
    return (this == POLISH ? Math.min(gain, mostSigmas * mostSigmas) * next : gain)
        < lastGain(before);
  }

  /**
   * Of the linear solve of one step, which need not chase a tenth of a gain that counts as none. A
   * rough fit of plain rows leaves more undone. So does a final one between anchors that are
   * everywhere, since no motion there can gather what is left at many nodes.
   */
  Tolerance tolerance(RowSums rows, boolean plain, boolean wellAnchored) {
    double eachNode = !isFinal ? ROUGH_GAIN : wellAnchored ? lastGain(rows) / 100 : 0;
    return new Tolerance(
        accuracy, Math.max(lastGain(rows) / 10, plain ? eachNode * rows.moving() : 0), iterations);
  }
}
