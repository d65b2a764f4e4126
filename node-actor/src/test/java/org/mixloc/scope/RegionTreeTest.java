package org.mixloc.scope;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.Script;
import org.mixloc.state.AutoStep;

class RegionTreeTest {
  @Test
  void eachRegionAddsUpAndDecidesOnItsOwn() {
    NetworkBuilder chain = Network.builder(2);
    IntStream.range(1, 14).forEach(node -> chain.distance("n" + (node - 1), "n" + node, 1, 0.1));
    Lockstep nodes = new Lockstep(chain.build());
    Set<Integer> members = Set.of(0, 1, 2, 3, 9, 10);
    AutoStep.Plain form =
        (node, mail, out) ->
            RegionTree.form(node, members.contains(node.setup().self()), false, out);
    AutoStep.Plain contribute =
        (node, mail, out) -> {
          if (RegionTree.of(node).isAttached()) {
            RegionTree.of(node).contribute(new Count(1), Map.of(), out);
          }
        };
    AutoStep.Plain decide =
        (node, mail, out) -> {
          if (RegionTree.of(node).isRoot()) {
            RegionTree.of(node).decide(RegionTree.of(node).total(Count.class), out);
          }
        };

    nodes.run(Script.ask(form).then(() -> RegionTree.consult(contribute, decide)));

    // Nodes two links away add to a sum, and those one link away hear the decision too.
    assertThat(
            IntStream.range(0, 14)
                .map(
                    node ->
                        RegionTree.of(nodes.state(node))
                            .decision(Count.class)
                            .orElse(Count.NONE)
                            .nodes()))
        .containsExactly(6, 6, 6, 6, 6, 0, 0, 0, 6, 6, 6, 6, 0, 0);
  }
}
