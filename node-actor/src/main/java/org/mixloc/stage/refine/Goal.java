package org.mixloc.stage.refine;

import org.mixloc.linear.Tolerance;
import org.mixloc.stage.Task;

/** How far a refinement goes. */
public enum Goal {
  /** A few steps, to stop errors from growing along a wave. */
  TIDY(false, 3, 0.03, 25, 75),
  /** A robust loss that tightens with the residuals, until folds and outliers stand out. */
  ANNEAL(false, 30, 0.01, 100, 500),
  /** Least squares without the outliers, to the optimum. */
  POLISH(true, 40, 1e-3, 4_000, 8_000),
  /** The same, until a step gains next to nothing of the cost, however large that is. */
  CLOSE(true, 20, 1e-2, 1_000, 2_500),
  /** The same, only as far as comparing two costs needs. */
  COMPARE(true, 8, 1e-2, 200, 400);

  /** A negligible gain in χ² for one mode, where weak ones may hide. */
  private static final double NEGLIGIBLE = 0.02;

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
   * The gain in χ² below which a step is the last. A gain of g moves no node by more than √g
   * sigmas, and the step that follows would be a thousand times smaller. Where the data beat their
   * sigmas, the bound tightens with them. In a large network the gain is spread over many nodes,
   * unless a few weak modes hold it; they surface only in a step with little else to gain.
   */
  double lastGain(Task task, RowSums rows) {
    double nodes = rows.moving();
    double fit = Math.min(1, rows.cost() / nodes + 1e-8);
    return switch (this) {
      case TIDY -> nodes;
      case ANNEAL -> nodes * (0.05 + 2 * Math.min(1, nodes / 5_000));
      case CLOSE -> 1 + 0.01 * rows.cost();
      case COMPARE -> 0.1;
      case POLISH ->
          fit * (task.isSmall() ? 1e-6 * nodes : task.isWellAnchored() ? 10 * nodes : 30);
    };
  }

  /** Of the linear solve of one step. */
  Tolerance tolerance(Task task, RowSums rows) {
    double nodes = rows.moving();
    double modes =
        task.isSmall() ? 0 : !isFinal ? 20 * nodes : task.isWellAnchored() ? nodes / 2 : 1;
    return new Tolerance(accuracy, NEGLIGIBLE * modes, iterations);
  }
}
