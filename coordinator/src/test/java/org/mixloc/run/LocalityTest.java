package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.Watchdog;
import org.mixloc.engine.sim.Simulator;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.plan.Plan;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.plan.Study;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.stage.AutoOptions;

class LocalityTest {
  @ParameterizedTest
  @EnumSource(names = "PLUGIN", mode = EnumSource.Mode.EXCLUDE)
  void everyMessageThatANodeReceivesWasSentByANeighbour(Protocol protocol) {
    Network network = Runs.network("nodes=40 degree=12 anchors=12 placement=huddle");
    List<int[]> parts =
        IntStream.range(0, 3)
            .mapToObj(part -> IntStream.range(0, 40).filter(node -> node % 3 == part).toArray())
            .toList();
    Plan plan =
        new Plan(
            network,
            new RunSettings(
                protocol,
                true,
                1,
                FaultParser.parse("duplicate=0.1,delay=1ms..3ms"),
                1,
                null,
                AutoOptions.DEFAULTS,
                false,
                null,
                Study.NONE),
            parts);
    Map<double[], Integer> senders = new IdentityHashMap<>();
    AtomicInteger received = new AtomicInteger();
    Simulator.Tap tap =
        (node, envelope, answer) -> {
          int[] neighbours = network.links().neighbours(node);
          assertThat(envelope.mail().degree()).isEqualTo(neighbours.length);
          for (int slot = 0; slot < neighbours.length; slot++) {
            double[] message = envelope.mail().from(slot);
            if (message != null && message.length > 0) {
              assertThat(senders.get(message)).isEqualTo(neighbours[slot]);
              received.incrementAndGet();
            }
            senders.put(answer.payload(slot), node);
          }
          if (received.get() > 200_000) {
            throw new EarlyStop(RunEnd.INTERRUPTED, "that is enough");
          }
        };

    new Coordinator(plan, new Simulator(plan, tap), progress -> {}, new Watchdog(null)).run();

    assertThat(received.get()).isGreaterThan(500);
  }

  @Test
  void theTruthChangesNothingButTheScore() {
    Network network =
        Runs.network(
            "nodes=40 dimension=2 degree=6 kinds=distance,bearing,none sigma=false anchors=6");
    // The other truth is the mirror image, far away, so neither a start nor a choice may lean on
    // it.
    IntFunction<Point> lie =
        node -> new Point(900 - network.truth(node).x(), network.truth(node).y());
    Result told = Mixloc.solve(Rewrite.SAME.of(network), Runs.SIM);
    Result misled =
        Mixloc.solve(Rewrite.SAME.addTo(Network.builder(2), network, lie).build(), Runs.SIM);

    assertThat(told.count(Status.LOCALIZED)).isGreaterThan(25);
    assertThat(Runs.answer(misled)).isEqualTo(Runs.answer(told));
    assertThat(misled.rounds()).isEqualTo(told.rounds());
    assertThat(told.rmse().orElseThrow()).isLessThan(1);
    assertThat(misled.rmse().orElseThrow()).isGreaterThan(600);
  }
}
