package org.mixloc.linear;

import org.mixloc.protocol.Script;

/**
 * The coordinator's half of a preconditioner. Each node always applies the inverse of its own
 * diagonal block; this adds what takes sums over many nodes.
 */
public interface Preconditioner {
  /**
   * What is added to one column's step.
   *
   * @param weights the amount of each coarse mode
   * @param residualEnergy the gain in r · z
   * @param productEnergy the gain in z · A z
   */
  record Correction(double[] weights, double residualEnergy, double productEnergy) {
    static final Correction NONE = new Correction(new double[0], 0, 0);
  }

  /** The nodes' own blocks, and nothing more. */
  Preconditioner BLOCK_JACOBI =
      new Preconditioner() {
        @Override
        public Script<ResidualSums> prepare(ResidualSums opened) {
          return Script.done(opened);
        }

        @Override
        public Correction correct(ResidualSums sums, int column) {
          return Correction.NONE;
        }
      };

  /** Sets itself up for the system that the nodes have just opened, and gives the first sums. */
  Script<ResidualSums> prepare(ResidualSums opened);

  Correction correct(ResidualSums sums, int column);
}
