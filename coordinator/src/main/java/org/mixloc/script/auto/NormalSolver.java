package org.mixloc.script.auto;

import java.util.List;
import java.util.stream.Stream;
import org.mixloc.auto.AutoStep;
import org.mixloc.fit.AffineModes;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/** Drives conjugate gradients on normal equations, with a pair of steps an iteration. */
record NormalSolver(Rounds rounds, AutoStep multiply, AutoStep advance, boolean coarse) {
  /** A solver for the equations of the nodes' rows, with or without a {@link CoarseCorrection}. */
  NormalSolver(Rounds rounds, boolean coarse) {
    this(rounds, AutoStep.PRODUCT, AutoStep.ADVANCE, coarse);
  }

  /**
   * Iterates until the recent gain is below the relative or the absolute bound, in the mean over
   * the columns, and gives the mean gain. {@code opened} is the tally of the step that opened it.
   */
  double solve(Tally opened, int columns, double relative, double absolute, int limit) {
    List<StepSizes> sizes = Stream.generate(StepSizes::new).limit(columns).toList();
    CoarseCorrection correction = coarse ? new CoarseCorrection(rounds) : null;
    Tally residual = coarse ? rounds.run(AutoStep.MODES_OPEN) : opened;
    double gain = 0;
    for (int iteration = 0; iteration < limit; iteration++) {
      Tally product = rounds.run(multiply, columns);
      double[] steps = new double[(coarse ? 2 + AffineModes.COUNT : 2) * columns];
      double recent = 0;
      gain = 0;
      for (int column = 0; column < columns; column++) {
        double residualEnergy = residual.sum(column);
        double productEnergy = product.sum(column);
        if (correction != null) {
          CoarseCorrection.Addition added = correction.solve(residual, column, columns);
          int first = 2 * columns + AffineModes.COUNT * column;
          System.arraycopy(added.weights(), 0, steps, first, AffineModes.COUNT);
          residualEnergy += added.residualEnergy();
          productEnergy += added.productEnergy();
        }
        StepSizes size = sizes.get(column);
        size.next(residualEnergy, productEnergy);
        steps[2 * column] = size.alpha();
        steps[2 * column + 1] = size.beta();
        gain += size.gain() / columns;
        recent += size.recentGain() / columns;
      }
      residual = rounds.run(advance, steps);
      if (recent <= relative * gain || (recent <= absolute && iteration > 3)) {
        break;
      }
    }
    return gain;
  }
}
