package org.mixloc.script.auto;

import java.util.ArrayList;
import java.util.List;

/** The scalars of one run of conjugate gradients, and a record of its progress. */
final class StepSizes {
  private final List<Double> gains = new ArrayList<>();
  private double firstEnergy = Double.NaN;
  private double energy;
  private double alpha;
  private double beta;
  private double total;

  /** Works out the next step from r · z and z · A z; it is zero once nothing is left to solve. */
  void next(double residualEnergy, double productEnergy) {
    firstEnergy = Double.isNaN(firstEnergy) ? residualEnergy : firstEnergy;
    beta = alpha > 0 ? residualEnergy / energy : 0;
    double curvature = productEnergy - (alpha > 0 ? beta * residualEnergy / alpha : 0);
    energy = residualEnergy;
    boolean sound =
        curvature > 0 && residualEnergy > 1e-26 * firstEnergy && (gains.isEmpty() || alpha > 0);
    alpha = sound ? residualEnergy / curvature : 0;
    beta = sound ? beta : 0;
    gains.add(alpha * residualEnergy);
    total += alpha * residualEnergy;
  }

  double alpha() {
    return alpha;
  }

  double beta() {
    return beta;
  }

  /** By how much the steps so far have lowered the quadratic: for a fit, in units of χ². */
  double gain() {
    return total;
  }

  /**
   * The gain of the latest steps, which estimates what was left before them (Hestenes and Stiefel).
   * The window grows with the run, so that a plateau before a weak mode does not pass for the end.
   */
  double recentGain() {
    int window = Math.max(2, gains.size() / 4);
    return alpha == 0
        ? 0
        : gains.subList(Math.max(0, gains.size() - window), gains.size()).stream()
            .mapToDouble(gain -> gain)
            .sum();
  }
}
