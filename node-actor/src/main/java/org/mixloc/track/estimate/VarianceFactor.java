package org.mixloc.track.estimate;

import java.util.List;
import org.mixloc.geometry.Elementary;

/**
 * The a posteriori variance factor of a node's rows to anchors, over the last moment. A link's
 * error that grows shows in it at once, long before that link's own variance has been learnt.
 */
final class VarianceFactor {
  private static final double MEMORY_SECONDS = 0.5;

  /** Clean rows are taken to have shown a factor of 1 in so many spare numbers. */
  private static final double PRIOR_FREEDOM = 6;

  private double squares;
  private double freedom;

  /** Takes the rows that a hypothesis has just been updated with. */
  void add(Hypothesis track, List<StateRow> rows) {
    double[] state = track.collapsed().mean();
    double sum = 0;
    int spare = -track.node.axes();
    for (StateRow row : rows) {
      if (row.kept && row.lines.get(0).lasting() != StateLayout.ABSENT) {
        spare += row.freedom;
        for (StateRow.Line line : row.lines) {
          double error = line.error(state) + state[line.lasting()];
          sum += error * error / line.noise();
        }
      }
    }
    squares += spare > 0 ? sum : 0;
    freedom += Math.max(0, spare);
  }

  void age(double seconds) {
    double kept = Elementary.exp(-seconds / MEMORY_SECONDS);
    squares *= kept;
    freedom *= kept;
  }

  /** At least 1. */
  double value() {
    return Math.max(1, (squares + PRIOR_FREEDOM) / (freedom + PRIOR_FREEDOM));
  }
}
