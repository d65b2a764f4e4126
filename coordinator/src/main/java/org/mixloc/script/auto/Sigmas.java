package org.mixloc.script.auto;

import java.util.Optional;
import org.mixloc.auto.AutoStep;
import org.mixloc.auto.Uncertainty;
import org.mixloc.geometry.Spread;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/** Has every node sample its error by solving the last linear system for random perturbations. */
final class Sigmas {
  /**
   * Every mode holds one unit of a sample's energy, so this much left means that none is missing.
   */
  private static final double ENERGY_LEFT = 0.05;

  /** In a large network a mode or two matter less, and would cost most of the iterations. */
  private static final double SHARE_LEFT = 1e-4;

  /** Up to this size many samples cost little. Beyond it they would be most of the traffic. */
  private static final int FEW_NODES = 1_000;

  private static final int MAX_ITERATIONS = 2_000;

  private Sigmas() {}

  /** The last step before this must have been the end of a refinement of all nodes. */
  static void estimate(Problem problem, Optional<Spread> ownFrame) {
    Rounds rounds = problem.rounds();
    rounds.phase("sigma");
    boolean wellAnchored = problem.isWellAnchored();
    int columns = problem.group().size() <= FEW_NODES ? 32 : wellAnchored ? 3 : 8;
    rounds.run(AutoStep.PERTURB, columns);
    double relative = problem.isSmall() ? 0 : wellAnchored ? SHARE_LEFT * 10 : SHARE_LEFT / 10;
    new NormalSolver(rounds, problem.isWeaklyAnchored())
        .solve(rounds.run(AutoStep.PROBE_OPEN), columns, relative, ENERGY_LEFT, MAX_ITERATIONS);
    double[] arguments = {columns};
    if (ownFrame.isPresent()) {
      arguments = withModes(problem, ownFrame.get(), columns);
    }
    rounds.run(AutoStep.TAKE_SIGMA, arguments);
  }

  /**
   * With no anchors, an error is what remains after alignment, so each sample's own shift, turn and
   * swell are left out. About the centroid and along the principal axes these are independent.
   */
  private static double[] withModes(Problem problem, Spread shape, int columns) {
    Tally sums = problem.rounds().run(AutoStep.SUM_MODES);
    double[] moments = new double[3];
    for (int axis = 0; axis < problem.dimension(); axis++) {
      moments[axis] = shape.count() * shape.extent(axis) * shape.extent(axis);
    }
    double polar = moments[0] + moments[1] + moments[2];
    double[] arguments = new double[1 + Uncertainty.MODE_WORDS * columns];
    arguments[0] = columns;
    for (int at = 0; at < arguments.length - 1; at += Uncertainty.MODE_WORDS) {
      for (int axis = 0; axis < 3; axis++) {
        double inertia = polar - moments[axis];
        arguments[1 + at + axis] = sums.sum(at + axis) / shape.count();
        arguments[4 + at + axis] = inertia > 1e-12 * polar ? sums.sum(at + 3 + axis) / inertia : 0;
      }
      arguments[7 + at] = problem.census().hasLengths() ? 0 : sums.sum(at + 6) / polar;
    }
    return arguments;
  }
}
