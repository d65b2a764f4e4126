package org.mixloc.script.auto;

import static org.mixloc.fit.AffineModes.COUNT;

import org.mixloc.auto.AutoStep;
import org.mixloc.fit.AffineModes;
import org.mixloc.geometry.SymmetricEigen;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/**
 * The coordinator's half of the preconditioner D⁻¹ + Z (Zᵀ A Z)⁻¹ Zᵀ, for the {@link AffineModes}
 * Z. It holds twelve unknowns, whatever the network's size.
 */
final class CoarseCorrection {
  /** A mode this much softer than the stiffest is rounding noise, or is not held at all. */
  private static final double UNHELD = 1e-10;

  /**
   * What the modes add to one column.
   *
   * @param weights c, the amount of each mode
   * @param residualEnergy the gain in r · z
   * @param productEnergy the gain in z · A z
   */
  record Addition(double[] weights, double residualEnergy, double productEnergy) {}

  private final double[] scales = new double[COUNT];
  private final SymmetricEigen stiffness;

  /** Has the nodes multiply the modes by the system that they have just opened. */
  CoarseCorrection(Rounds rounds) {
    rounds.run(AutoStep.MODES_SHOW);
    rounds.run(AutoStep.MODES_PRODUCT);
    Tally sums = rounds.run(AutoStep.MODES_GATHER);
    for (int mode = 0; mode < COUNT; mode++) {
      double diagonal = sums.sum(COUNT * mode + mode);
      scales[mode] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
    }
    double[] scaled = new double[COUNT * COUNT];
    for (int at = 0; at < scaled.length; at++) {
      scaled[at] = sums.sum(at) * scales[at / COUNT] * scales[at % COUNT];
    }
    stiffness = new SymmetricEigen(scaled, COUNT);
  }

  Addition solve(Tally residual, int column, int columns) {
    int first = AffineModes.firstSum(column, columns);
    double[] weights = new double[COUNT];
    for (int rank = 0;
        rank < COUNT && stiffness.value(rank) > UNHELD * stiffness.value(0);
        rank++) {
      double load = 0;
      for (int mode = 0; mode < COUNT; mode++) {
        load += stiffness.vector(rank, mode) * scales[mode] * residual.sum(first + mode);
      }
      for (int mode = 0; mode < COUNT; mode++) {
        weights[mode] += stiffness.vector(rank, mode) * scales[mode] * load / stiffness.value(rank);
      }
    }
    double own = 0;
    double crossed = 0;
    for (int mode = 0; mode < COUNT; mode++) {
      own += weights[mode] * residual.sum(first + mode);
      crossed += weights[mode] * residual.sum(first + COUNT + mode);
    }
    return new Addition(weights, own, own + 2 * crossed);
  }
}
