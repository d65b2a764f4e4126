package org.mixloc.linear;

import org.mixloc.protocol.Reduction;

/**
 * The sums of an iteration over the residual r and its preconditioned form z.
 *
 * @param energies r · z, by column; empty if no node solves
 */
public record ResidualSums(double[] energies) implements Reduction<ResidualSums> {
  public static final ResidualSums NONE = new ResidualSums(new double[0]);

  @Override
  public ResidualSums plus(ResidualSums other) {
    return new ResidualSums(Reduction.add(energies, other.energies));
  }

  static double at(double[] sums, int index) {
    return sums.length == 0 ? 0 : sums[index];
  }
}
