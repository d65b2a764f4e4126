package org.mixloc.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Network;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.WordCodec;
import org.mixloc.stage.AutoOptions;
import org.mixloc.state.NodeState;

class AutoScriptTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "nodes=30",
        "nodes=25 dimension=2 anchors=7 kinds=distance offset=0.5 radio-offset=0.3 swapped=1",
        "nodes=30 wild=0.05 sigma=false",
        "kinds=distance placement=floor anchors=4",
        "nodes=30 dimension=2 degree=4 kinds=distance shape=cloud anchors=6 seed=3"
      })
  void aRunGoesOnFromEachMilestoneWithNothingButTheNodesStates(String settings) {
    Network network = Lockstep.network(settings);
    Lockstep unbroken = new Lockstep(network);
    unbroken.run(new AutoScript(unbroken.island(), AutoOptions.DEFAULTS).run());

    Lockstep nodes = new Lockstep(network);
    Milestone at = nodes.run(new AutoScript(nodes.island(), AutoOptions.DEFAULTS).start());
    Set<Milestone.Stage> resumed = EnumSet.noneOf(Milestone.Stage.class);
    while (nodes.outcomes().isEmpty()) {
      at = WordCodec.decode(Milestone.class, WordCodec.encode(at));
      nodes.dropMail();
      for (int node = 0; node < network.size(); node++) {
        NodeState before = nodes.state(node);
        nodes.reload(node);
        assertThat(List.of(nodes.state(node).estimate(), nodes.state(node).assessment()))
            .usingRecursiveComparison()
            .withEqualsForType((left, right) -> Double.compare(left, right) == 0, Double.class)
            .isEqualTo(List.of(before.estimate(), before.assessment()));
      }
      AutoScript script = new AutoScript(nodes.island(), AutoOptions.DEFAULTS);
      resumed.add(at.next());
      nodes.run(script.restore(at));
      if (at.next() == Milestone.Stage.CONCLUDE) {
        nodes.run(script.finish(at));
      } else {
        at = nodes.run(script.advance(at));
      }
    }

    assertThat(resumed)
        .contains(Milestone.Stage.POLISH, Milestone.Stage.SIGMA, Milestone.Stage.AUDIT);
    assertThat(nodes.outcomes()).hasSize(network.size()).isEqualTo(unbroken.outcomes());
  }
}
