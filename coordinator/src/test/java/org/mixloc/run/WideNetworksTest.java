package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.network.Network;

/** Networks that hang on few anchors, or that a wave would take long to cross. */
class WideNetworksTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "nodes=540 shape=ring placement=huddle kinds=position,distance,bearing",
        "nodes=600 shape=corridor dimension=2 kinds=distance placement=corners",
        "nodes=500 dimension=2 kinds=bearing,ratio anchors=4",
        "nodes=3100 dimension=2 kinds=distance,position"
      })
  void allAreLocalizedAtTheOptimumInFewRounds(String settings) {
    Network network = Runs.network(settings + " degree=12");
    Result result = Mixloc.solve(network, Runs.SIM);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.rounds()).isLessThan(1_000);
    CentralSolver central = new CentralSolver(network);
    assertThat(Runs.localized(result))
        .allSatisfy(
            node ->
                assertThat(
                        node.position()
                            .orElseThrow()
                            .distance(central.position(network.indexOf(node.id()))))
                    .isLessThan(0.1 * node.sigma().orElseThrow()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"axes=own placement=corners", "axes=world anchors=1"})
  void aCorridorThreeTimesAsLongTakesFewMoreRounds(String datum) {
    String corridor = " shape=corridor dimension=2 kinds=position degree=8 " + datum;
    Result shorter = Mixloc.solve(Runs.network("nodes=400" + corridor), Runs.SIM);
    Result longer = Mixloc.solve(Runs.network("nodes=1200" + corridor), Runs.SIM);

    Runs.assertAllLocalized(longer);
    Runs.assertNoConfidentError(longer);
    assertThat(longer.rounds()).isLessThan(shorter.rounds() * 3 / 2);
  }

  @Test
  void roomsAreIslandsThatEachHaveAnchors() {
    Network rooms = Runs.network("nodes=110 shape=rooms anchors=24");

    assertThat(IntStream.range(0, rooms.size()).filter(node -> rooms.anchor(node) != null))
        .hasSize(24);
    assertThat(rooms.links().neighbours(0))
        .isNotEmpty()
        .matches(linked -> IntStream.of(linked).allMatch(node -> node < 28));
    Runs.assertAllLocalized(Mixloc.solve(rooms, Runs.SIM));
  }
}
