package org.mixloc.stage.refine;

/**
 * Judges each step of a refinement by what it gained against what it promised: whether it stands,
 * how much to damp the next, and whether it was the last.
 */
final class StepControl {
  static final double FIRST_DAMPING = 1e-4;
  static final double LEAST_DAMPING = 1e-13;
  private static final double MOST_DAMPING = 1e3;
  private static final double DAMPING_FACTOR = 30;

  /** A change in the cost below this share of it may be rounding, or that of the weights. */
  private static final double ROUNDING = 1e-7;

  private final Goal goal;
  private double damping;
  private double earlierGain = Double.MIN_NORMAL;

  private boolean settled;

  StepControl(Goal goal) {
    this.goal = goal;

    damping = goal.isFinal ? LEAST_DAMPING : FIRST_DAMPING;
  }

  double damping() {
    return damping;
  }

  boolean hasRunAway() {
    return damping > MOST_DAMPING;
  }

  boolean isSettled() {
    return settled;
  }

  void unsettle() {
    settled = false;
  }

  /** Whether a step between these sums may stand. */
  boolean accepts(RowSums before, RowSums after) {
    return !(after.cost() > before.cost() + resolution(before));
  }

  /**
   * Notes a step of which this share stood.
   *
   * @param mostSigmas the longest move of any node, over its error were its neighbours exact
   * @param plain whether a linearisation holds well
   */
  void note(
      RowSums before,
      RowSums after,
      double promised,
      double share,
      double mostSigmas,
      boolean plain) {
    double gained = before.cost() - after.cost();

    // A small gain under damping says little about the weak modes, so an anneal then drops it.
    boolean undamped =
        share == 1 && damping <= (goal == Goal.ANNEAL ? LEAST_DAMPING : FIRST_DAMPING / 2);
    // Where the rows curve, a step gains more or less than it promised, and leaves that much
    // undone.
    double shrinking = Math.max(promised / earlierGain, Math.abs(gained / promised - 1));
    settled =
        share == 1
            ? undamped && goal.isLast(before, promised, shrinking, mostSigmas, plain)
            : share > 0 && gained < goal.lastGain(before);
    earlierGain = promised;
    damping =
        share == 1 && gained > promised / 4 - resolution(before)
            ? Math.max(
                LEAST_DAMPING,
                goal == Goal.ANNEAL && promised < goal.lastGain(before)
                    ? 0
                    : damping / DAMPING_FACTOR)
            : Math.max(FIRST_DAMPING, damping * (share == 0 ? DAMPING_FACTOR : 5));
  }

  /** Whether an undamped step that promises this gain shows the rows to be at their optimum. */
  boolean isNegligible(double promised, RowSums rows) {
    return promised < goal.lastGain(rows) + ROUNDING * rows.cost();
  }

  /**
   * A smaller difference in the cost counts as none. At the optimum a gain is rounding, and must
   * speak neither against a step nor for more damping.
   */
  private double resolution(RowSums rows) {
    return goal.lastGain(rows) / 10 + ROUNDING * rows.cost();
  }
}
