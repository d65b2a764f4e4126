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

  /** A step may bend the network only from below this cost, which the last such step promised. */
  private double due = Double.POSITIVE_INFINITY;

  private final boolean soft;
  private boolean mayBend;
  private boolean settled;

  /** For a network that may be long and soft enough to bend, or is not. */
  StepControl(Goal goal, boolean soft) {
    this.goal = goal;
    this.soft = soft && goal == Goal.ANNEAL;
    mayBend = goal == Goal.POLISH && soft;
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

  /** The rows are weighed anew, so the cost that was promised no longer compares. */
  void forgetPromise() {
    due = Double.POSITIVE_INFINITY;
  }

  void unsettle() {
    settled = false;
  }

  /** Whether a step between these sums may stand. */
  boolean accepts(RowSums before, RowSums after) {
    return !rises(before, after) || bends(before, after);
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
    due = rises(before, after) ? before.cost() - promised / 4 : due;
    // A small gain under damping says little about the weak modes, unless it is overdue.
    boolean undamped =
        share == 1 && damping <= (mayBend || soft ? LEAST_DAMPING : FIRST_DAMPING / 2);
    // Where the rows curve, a step gains more or less than it promised, and leaves that much
    // undone.
    double shrinking = Math.max(promised / earlierGain, Math.abs(gained / promised - 1));
    settled =
        share == 1
            ? undamped && goal.isLast(before, promised, shrinking, mostSigmas, plain)
            : share > 0 && gained < goal.lastGain(before);
    earlierGain = promised;
    damping =
        share == 1 && (gained > promised / 4 - resolution(before) || mayBend)
            ? Math.max(
                LEAST_DAMPING,
                soft && promised < goal.lastGain(before) ? 0 : damping / DAMPING_FACTOR)
            : Math.max(FIRST_DAMPING, damping * (share == 0 ? DAMPING_FACTOR : 5));
  }

  /** Whether an undamped step that promises this gain shows the rows to be at their optimum. */
  boolean isNegligible(double promised, RowSums rows) {
    return promised < goal.lastGain(rows) + ROUNDING * rows.cost();
  }

  private boolean rises(RowSums before, RowSums after) {
    return after.cost() > before.cost() + resolution(before);
  }

  /**
   * A smaller difference in the cost counts as none. At the optimum a gain is rounding, and must
   * speak neither against a step nor for more damping.
   */
  private double resolution(RowSums rows) {
    return goal.lastGain(rows) / 10 + ROUNDING * rows.cost();
  }

  /**
   * A straight step along a bend stretches every link a little, which the next step undoes. So the
   * cost may rise by less than the noise explains, for as long as it then falls as was promised.
   */
  private boolean bends(RowSums before, RowSums after) {
    mayBend &= before.cost() <= due && after.cost() < 2 * before.cost() && after.isPlentiful();
    return mayBend;
  }
}
