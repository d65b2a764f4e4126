package org.mixloc.linear;

import java.util.ArrayList;
import java.util.List;

/** The scalars of one column of conjugate gradients, and a record of its progress. */
public final class StepSizes {
  /** Below this share of the first r · z, nothing but rounding is left. */
  private static final double EXHAUSTED = 1e-26;

  /** Below this share, rounding can make the recurrence for the curvature negative. */
  private static final double NEARLY_EXHAUSTED = 1e-12;

  private final List<Double> gains = new ArrayList<>();
  private double firstEnergy = Double.NaN;
  private double energy;
  private double alpha;
  private double beta;
  private double total;
  private boolean brokenDown;

  /**
   * Works out the next step from r · z and z · A z; it is zero once the column can go no further.
   */
  public void next(double residualEnergy, double productEnergy) {
    firstEnergy = Double.isNaN(firstEnergy) ? residualEnergy : firstEnergy;
    beta = alpha > 0 ? residualEnergy / energy : 0;
    double curvature = productEnergy - (alpha > 0 ? beta * residualEnergy / alpha : 0);
    energy = residualEnergy;
    boolean running = gains.isEmpty() || alpha > 0;
    boolean sound = running && curvature > 0 && residualEnergy > EXHAUSTED * firstEnergy;
    brokenDown |= running && !sound && !(residualEnergy <= NEARLY_EXHAUSTED * firstEnergy);
    alpha = sound ? residualEnergy / curvature : 0;
    beta = sound ? beta : 0;
    gains.add(alpha * residualEnergy);
    total += alpha * residualEnergy;
  }

  public double alpha() {
    return alpha;
  }

  public double beta() {
    return beta;
  }

  public boolean hasBrokenDown() {
    return brokenDown;
  }

  /** By how much the steps so far have lowered the quadratic. */
  public double gain() {
    return total;
  }

  /**
   * The gain of the latest steps and of the next, for which this is r · z. It estimates what was
   * left before them (Hestenes and Stiefel). The window grows with the run, so that a plateau
   * before a weak mode does not pass for the end.
   */
  double recentGain(double nextEnergy) {
    int window = Math.max(1, gains.size() / 4);
    return alpha == 0
        ? 0
        : alpha * nextEnergy
            + gains.subList(gains.size() - window, gains.size()).stream()
                .mapToDouble(gain -> gain)
                .sum();
  }
}
