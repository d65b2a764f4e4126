package org.mixloc.track.filter;

import java.util.Arrays;

/**
 * Heavy-tailed motion as a Markov chain among a few strengths of white acceleration.
 *
 * @param densities of the acceleration in each mode, from the calmest to the most agile
 * @param shares of its time that a node is expected to spend in each
 * @param switching the chance that a step draws its mode anew, by those shares
 */
public record MotionModes(double[] densities, double[] shares, double switching) {
  /** For a node that does not move. */
  public static final MotionModes STILL = new MotionModes(new double[1], new double[] {1}, 1);

  /** The chance of going from one mode to another in a step. */
  double chance(int from, int to) {
    return switching * shares[to] + (from == to ? 1 - switching : 0);
  }

  /** The chances of the modes a step after they were these. */
  double[] after(double[] chances) {
    double[] next = new double[chances.length];
    Arrays.setAll(next, mode -> switching * shares[mode] + (1 - switching) * chances[mode]);
    return next;
  }

  /** The mean density when the modes have these chances. */
  double density(double[] chances) {
    double density = 0;
    for (int mode = 0; mode < densities.length; mode++) {
      density += chances[mode] * densities[mode];
    }
    return density;
  }

  public double mostAgile() {
    return densities[densities.length - 1];
  }
}
