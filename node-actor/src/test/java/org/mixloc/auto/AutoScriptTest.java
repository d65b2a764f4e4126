package org.mixloc.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Network;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.WordCodec;
import org.mixloc.stage.SideHint;

class AutoScriptTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "nodes=30",
        "nodes=30 wild=0.05 sigma=false",
        "kinds=distance placement=floor anchors=4",
        "nodes=30 dimension=2 degree=4 kinds=distance shape=cloud anchors=6 seed=3"
      })
  void aRunGoesOnFromEachMilestoneWithNothingButTheNodesStates(String settings) {
    Network network = Lockstep.network(settings);
    Lockstep unbroken = new Lockstep(network);
    unbroken.run(new AutoScript(unbroken.island(), SideHint.UNKNOWN).run());

    Lockstep nodes = new Lockstep(network);
    Milestone at = nodes.run(new AutoScript(nodes.island(), SideHint.UNKNOWN).start());
    Set<Milestone.Stage> resumed = EnumSet.noneOf(Milestone.Stage.class);
    while (nodes.outcomes().isEmpty()) {
      at = WordCodec.decode(Milestone.class, WordCodec.encode(at));
      nodes.dropMail();
      IntStream.range(0, network.size()).forEach(node -> nodes.state(node).dropAllButState());
      AutoScript script = new AutoScript(nodes.island(), SideHint.UNKNOWN);
      resumed.add(at.next());
      nodes.run(script.restore(at));
      if (at.next() == Milestone.Stage.CONCLUDE) {
        nodes.run(script.finish(at));
      } else {
        at = nodes.run(script.advance(at));
      }
    }

    assertThat(resumed).contains(Milestone.Stage.values());
    assertThat(nodes.outcomes()).hasSize(network.size()).isEqualTo(unbroken.outcomes());
  }
}
