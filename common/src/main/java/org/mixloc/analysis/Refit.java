package org.mixloc.analysis;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.mixloc.analysis.algebra.IterativeSolver;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.network.Point;
import org.mixloc.verdict.Thresholds;

/**
 * Another figure that the layout's own readings might fit: some nodes start elsewhere and then
 * settle, by Levenberg–Marquardt, while the rest stay.
 */
final class Refit {

  private static final int MOST_STEPS = 40;
  private static final double FIRST_DAMPING = 1e-3;
  private static final double LEAST_DAMPING = 1e-9;
  private static final double STEP_TOLERANCE = 1e-3;

  /** A step that lowers the misfit by a smaller share has reached a minimum. */
  private static final double STALLED = 0.01;

  /** A misfit this small cannot change a verdict, and the places have settled to 0.1 sigma. */
  private static final double NEGLIGIBLE = 0.01;

  private final Layout layout;
  private final int[] movable;
  private Point[] places;
  private Fisher fit;

  /** The movable nodes are in rising order. */
  Refit(Layout layout, int[] movable, IntFunction<Point> start) {
    this.layout = layout;
    this.movable = movable;
    places =
        Arrays.stream(movable)
            .mapToObj(node -> layout.held(node).snap(start.apply(node)))
            .toArray(Point[]::new);
    fit = linearised(places);
  }

  boolean fitsAsWell() {
    return fit.misfit() < Thresholds.TIE;
  }

  /** Where a movable node is now. */
  Point place(int node) {
    return places[Arrays.binarySearch(movable, node)];
  }

  Refit settle() {
    double damping = FIRST_DAMPING;
    for (int step = 0; step < MOST_STEPS && fit.misfit() > NEGLIGIBLE; step++) {
      SparseMatrix jacobian = fit.jacobian();
      double[][] gradient = {jacobian.transposeTimes(fit.residuals())};
      SparseMatrix information = jacobian.gram();
      double[] move =
          IterativeSolver.damped(information, fit.diagonalScale(information), damping)
              .solve(gradient, STEP_TOLERANCE)[0];
      Point[] moved = new Point[places.length];
      Arrays.setAll(moved, index -> places[index].minus(fit.part(move, movable[index])));
      Fisher next = linearised(moved);
      double gain = 1 - next.misfit() / fit.misfit();
      if (gain > 0) {
        places = moved;
        fit = next;
      }
      if (gain >= 0 && gain < STALLED) {
        break;
      }
      damping = gain > 0 ? Math.max(LEAST_DAMPING, damping / 10) : damping * 30;
    }
    return this;
  }

  private Fisher linearised(Point[] trial) {
    return new Fisher(
        layout,
        movable,
        node -> {
          int index = Arrays.binarySearch(movable, node);
          return index < 0 ? layout.place(node) : trial[index];
        });
  }
}
