package org.mixloc.scope;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Network;
import org.mixloc.protocol.Lockstep;

class ElectionTest {
  @ParameterizedTest
  @ValueSource(strings = {"nodes=400 dimension=2", "nodes=450 shape=corridor"})
  void eachNodeLearnsItsTwoNearestSeedsAndEveryPatchIsInOnePiece(String settings) {
    Network network = Lockstep.network(settings + " kinds=distance");
    Lockstep nodes = new Lockstep(network);
    double[] seeds = nodes.run(Election.hold(network.size() / 25, 2));
    List<int[]> nearest =
        IntStream.range(0, network.size())
            .mapToObj(node -> Election.takeNearest(nodes.state(node)))
            .toList();

    assertThat(seeds.length).isBetween(network.size() / 100, network.size() / 25);
    assertThat(nearest).allMatch(two -> two.length == 2 && two[0] != two[1]);
    for (double seed : seeds) {
      assertThat(nearest.get((int) seed)[0]).isEqualTo((int) seed);
      assertThat(
              network
                  .links()
                  .islands(node -> nearest.get(node)[0] == seed || nearest.get(node)[1] == seed))
          .hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"placement=random, true", "placement=huddle, false"})
  void asManyAnchorsHoldAnIslandWellOnlyIfTheyLeaveNoNodeFarAway(String placement, boolean held) {
    Lockstep nodes =
        new Lockstep(
            Lockstep.network("nodes=900 dimension=2 kinds=distance anchors=45 " + placement));

    assertThat(nodes.run(Grouping.isWellAnchored(nodes.island()))).isEqualTo(held);
  }
}
