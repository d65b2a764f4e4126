package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Traffic;
import org.mixloc.network.Network;

/** Whole runs under the radio's limits, and under faults that name nodes and rounds. */
class RadioRunTest {
  private static final Network NETWORK = Runs.network("nodes=16 dimension=2 degree=7 anchors=4");
  private static final Result FREE = Mixloc.solve(NETWORK, Runs.SIM);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bandwidth=250kbit",
        "bandwidth=1kbit,loss=0.2",
        "broadcast,bandwidth=250kbit,duty=0.1:1s,loss=0.1,restart=node:n5@30",
        "duty=0.5:1ms,uplink=20ms",
        "cut=n5/n6@20..80,loss=1@3..5,slow=node:n2:3ms@9",
        "partition=node:n7:1s@12,churn=node:n3:20ms"
      })
  void autoGivesTheFaultFreeAnswer(String faults) {
    Result result = Mixloc.solve(NETWORK, Runs.SIM.withFaults(faults));

    assertThat(Runs.answer(result)).isEqualTo(Runs.answer(FREE));
    assertThat(result.faults().values()).allMatch(count -> count > 0);
  }

  @Test
  void soItDoesOnActorsInSeveralParts() {
    Network network = Runs.network("nodes=220 dimension=2 degree=8 anchors=30");
    SolveOptions options = Runs.SIM.withEngine(Engine.ACTORS);

    assertThat(Runs.answer(Mixloc.solve(network, options.withFaults("bandwidth=50Mbit,broadcast"))))
        .isEqualTo(Runs.answer(Mixloc.solve(network, options)));
  }

  /** {@code law} always has more to say, so its busiest node comes close to the rate. */
  @ParameterizedTest
  @CsvSource({
    "AUTO, bandwidth=250kbit, 31250, 0.3",
    "LAW, bandwidth=250kbit, 31250, 0.9",
    "AUTO, 'bandwidth=80kbit,loss=0.3,broadcast', 10000, 0.1",
    "LAW, 'bandwidth=1Mbit,duty=0.25:2ms', 31250, 0.8"
  })
  void noNodeEverSendsMoreThanItsRate(Method method, String faults, double rate, double used) {
    Result result = Mixloc.solve(NETWORK, Runs.SIM.withMethod(method).withFaults(faults));

    assertThat(result.history())
        .hasSizeGreaterThan(20)
        // A period begins with its share of air time.
        .allMatch(now -> now.traffic().mostBytes() <= rate * (now.clockSeconds() + 0.002));
    assertThat((double) result.traffic().mostBytes())
        .isGreaterThan(used * rate * result.clockSeconds());
  }

  @Test
  void aBroadcastCountsOnceAndALimitAloneCostsNoMessages() {
    Traffic shared = Mixloc.solve(NETWORK, Runs.SIM.withFaults("broadcast")).traffic();
    Traffic limited = Mixloc.solve(NETWORK, Runs.SIM.withFaults("bandwidth=9kbit")).traffic();

    assertThat(shared.sent()).isLessThanOrEqualTo(NETWORK.size() * FREE.rounds());
    assertThat(shared.bytes()).isLessThan(FREE.traffic().bytes());
    assertThat(limited).isEqualTo(FREE.traffic());
  }

  @Test
  void eachRoundPaysForAnOrderAndAReport() {
    Result late = Mixloc.solve(NETWORK, Runs.SIM.withFaults("uplink=1s@11..20"));

    assertThat(late.clockSeconds() - FREE.clockSeconds()).isCloseTo(20, within(1e-6));
    assertThat(FREE.traffic().control())
        .isBetween(NETWORK.size() * FREE.rounds(), 2 * NETWORK.size() * FREE.rounds());
    assertThat(FREE.traffic().controlBytes()).isGreaterThan(20 * FREE.traffic().control());
  }

  @Test
  void theNamedNodeDiesAndNoOther() {
    Result result = Mixloc.solve(NETWORK, Runs.SIM.withFaults("die=node:n6@20"));

    assertThat(result.nodes())
        .filteredOn(node -> node.reason().contains("died"))
        .extracting(NodeResult::id)
        .containsExactly("n6");
  }

  @Test
  void aLinkThatStaysDownStallsARunInRounds() {
    assertThat(Mixloc.solve(NETWORK, Runs.SIM.withFaults("cut=n5/n6@20")).stopCause())
        .contains("the links are down");
  }
}
