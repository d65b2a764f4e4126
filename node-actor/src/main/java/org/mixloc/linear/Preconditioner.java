package org.mixloc.linear;

import java.util.List;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Script;

/**
 * The coordinator's half of a preconditioner. Each node always applies the inverse of its own
 * diagonal block; this adds what takes sums over several nodes.
 */
public interface Preconditioner {
  /** The nodes' own blocks, and nothing more. */
  Preconditioner BLOCK_JACOBI =
      new Preconditioner() {
        @Override
        public Script<ResidualSums> prepare(ResidualSums opened) {
          return Script.done(opened);
        }

        @Override
        public double[] advance(List<StepSizes> columns, KeyedSums product) {
          return new double[0];
        }
      };

  /** Sets itself up for the system that the nodes have just opened, and gives the first sums. */
  Script<ResidualSums> prepare(ResidualSums opened);

  /**
   * From the groups' loads in a product, how far they move in the vector that follows this step.
   */
  double[] advance(List<StepSizes> columns, KeyedSums product);
}
