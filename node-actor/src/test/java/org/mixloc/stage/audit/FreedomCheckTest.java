package org.mixloc.stage.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mixloc.linear.Tolerance;
import org.mixloc.network.Covariance;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.protocol.Lockstep;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.state.PredictedError;
import org.mixloc.verdict.Verdict;

class FreedomCheckTest {
  private final Lockstep nodes =
      new Lockstep(
          Network.builder(2)
              .anchor("a", new Point(0, 0))
              .anchor("b", new Point(8, 0))
              .truth("held", new Point(4, 3))
              .truth("swinging", new Point(4, 9))
              .distance("held", "a", 5, 0.01)
              .distance("held", "b", 5, 0.01)
              .distance("swinging", "held", 6, 0.01)
              .build());
  private final TrialScript trials = new TrialScript(nodes.placedAt(node -> Point.ZERO), 0);
  private final NoiseEstimate noise = NoiseEstimate.assumed(5, true);

  FreedomCheckTest() {
    List.of(2, 3)
        .forEach(
            node ->
                nodes
                    .state(node)
                    .assessment()
                    .setError(new PredictedError(0.01, Covariance.ZERO, Covariance.ZERO)));
  }

  @Test
  void findsTheNodeThatCanMoveAndNoOther() {
    nodes.run(FreedomCheck.run(trials, noise, 1));

    assertThat(nodes.state(2).assessment().isUnsettled()).isTrue();
    assertThat(nodes.state(3).assessment().isDoubtedAs(Verdict.FREE)).isTrue();
  }

  @Test
  void aSolveThatDidNotEndShowsNoNodeFree() {
    nodes.run(
        FreedomCheck.lineariseOpenNodes(trials, noise)
            .then(() -> FreedomCheck.jolt(new Tolerance(0, 0, 1), 1)));

    assertThat(nodes.state(3).assessment().isDoubtedAs(Verdict.UNDECIDED)).isTrue();
  }
}
