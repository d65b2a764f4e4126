package org.mixloc.linear;

import org.mixloc.protocol.Sum;

/**
 * The sums of an iteration over the residual r and the block-Jacobi step z.
 *
 * @param energies r · z, by column
 * @param loads Zᵀ r for any coarse modes Z, by column and then by mode
 * @param couplings (A Z)ᵀ z, likewise
 */
public record ResidualSums(double[] energies, double[] loads, double[] couplings)
    implements Sum<ResidualSums> {
  static final double[] ZEROS = {};
  public static final ResidualSums NONE = new ResidualSums(ZEROS, ZEROS, ZEROS);

  @Override
  public ResidualSums plus(ResidualSums other) {
    return new ResidualSums(
        Sum.add(energies, other.energies),
        Sum.add(loads, other.loads),
        Sum.add(couplings, other.couplings));
  }

  static double at(double[] sums, int index) {
    return sums.length == 0 ? 0 : sums[index];
  }
}
