package org.mixloc.stage.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mixloc.network.Point;
import org.mixloc.protocol.Lockstep;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.state.Convergence;

class SigmaScriptTest {
  private final Lockstep nodes = new Lockstep(Lockstep.network("nodes=40 degree=9"));
  private final Task task = nodes.placedAt(node -> Point.ZERO);
  private final Fit fit =
      nodes.run(RefineScript.refine(task, Goal.POLISH, NoiseEstimate.assumed(10, true)));

  @Test
  void aSolveThatEndsLeavesTheFitSettled() {
    assertThat(nodes.run(SigmaScript.run(task, fit)).fit().convergence())
        .isEqualTo(Convergence.SETTLED);
  }

  @Test
  void oneThatDoesNotCutsItShort() {
    assertThat(nodes.run(SigmaScript.run(task, fit, 2)).fit().convergence())
        .isEqualTo(Convergence.CUT_SHORT);
  }
}
