package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.engine.Backend;
import org.mixloc.engine.StateLost;
import org.mixloc.engine.Watchdog;
import org.mixloc.engine.sim.Simulator;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Status;
import org.mixloc.plan.Plan;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;

class RecoveryTest {
  private static final Network NETWORK = Runs.network("nodes=48 anchors=8 wild=0.02");
  private static final Result SOUND = Mixloc.solve(NETWORK, Runs.SIM);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.3, 0.5, 0.7, 0.9, 0.999})
  void restartedNodesCatchUpAtAnyMomentAndNobodyRepeatsARound(double moment) {
    Result result = solve("restart=0.3@" + (int) (moment * SOUND.rounds()));

    assertThat(result.faults()).containsEntry("restart", 15L);
    assertThat(Runs.answer(result)).isEqualTo(Runs.answer(SOUND));
    assertThat(result.rounds()).isLessThan(SOUND.rounds() + SOUND.rounds() / 20);
  }

  @ParameterizedTest
  @CsvSource({"SIM, churn=0.1:3ms", "ACTORS, churn=0.05:20ms"})
  void churnWithoutEndLeavesTheAnswerAsItWas(Engine engine, String faults) {
    Result result = Mixloc.solve(NETWORK, Runs.SIM.withEngine(engine).withFaults(faults));

    assertThat(result.faults().get("churn")).isPositive();
    assertThat(Runs.answer(result)).isEqualTo(Runs.answer(SOUND));
    assertThat(result.rounds()).isLessThan(SOUND.rounds() + SOUND.rounds() / 20);
  }

  @Test
  void churnRestartsItsShareInEachPeriod() {
    Result result = solve("churn=0.125:5ms");

    // The clock also counts the restarts themselves, which are in no period.
    assertThat(result.faults().get("churn") / (6 * result.clockSeconds() / 0.005))
        .isBetween(0.8, 1.0);
  }

  @Test
  void theLawConvergesUnderChurn() {
    Network network = Runs.network("nodes=24 noise=0 placement=corners");
    Runs.assertExact(
        Mixloc.solve(network, Runs.SIM.withMethod(Method.LAW).withFaults("churn=0.5:1ms")));
  }

  @ParameterizedTest
  @CsvSource({"die=0.1, false", "join=0.1, false", "die=0.1, true", "join=0.1, true"})
  void afterADeathOrAJoinTheOthersGoOnFromTheirPositions(String fault, boolean anchorFree) {
    SolveOptions options = Runs.SIM.withAnchorFree(anchorFree);
    Network network = Runs.network("nodes=100 kinds=distance degree=20 anchors=10");
    Result atOnce = Mixloc.solve(network, options.withFaults(fault + "@0"));
    long round =
        Mixloc.solve(network, options.withFaults(fault + "@100000")).history().stream()
            .filter(progress -> progress.phase().equals("sigma"))
            .findFirst()
            .orElseThrow()
            .round();

    Result late = Mixloc.solve(network, options.withFaults(fault + "@" + round));

    assertThat(late.faults().values()).containsExactly(10L);
    assertThat(late.history().stream().filter(progress -> progress.round() > round + 1))
        .allMatch(progress -> progress.placed() >= 90);
    assertThat(late.rounds() - round).isLessThan(atOnce.rounds());
    assertThat(late.count(Status.LOCALIZED))
        .isGreaterThan(75)
        .isEqualTo(atOnce.count(Status.LOCALIZED));
    if (anchorFree) {
      assertThat(late.rmse().orElseThrow() / atOnce.rmse().orElseThrow()).isBetween(0.99, 1.01);
    } else {
      Runs.assertAgree(late, atOnce, "");
    }
  }

  /** Each order in turn is lost, as it is with a JVM: those that save and load too. */
  @Test
  void whicheverOrderIsLostTheIslandsGoOnFromTheirMilestones() {
    NetworkBuilder both = Network.builder(3);
    for (String settings :
        List.of("nodes=16 anchors=6", "nodes=12 anchors=5 kinds=distance seed=2")) {
      Network island = Runs.network(settings);
      Rewrite.SAME.renaming(id -> id + "-" + island.size()).addTo(both, island, island::truth);
    }
    Network network = both.build();
    RunReport sound = run(network, "", order -> false, false);

    for (int first = 1; first < sound.rounds(); first += 17) {
      int lost = first;
      RunReport mended =
          run(network, "", order -> order.number() == lost || order.number() == lost + 2, false);
      assertThat(mended.nodes()).isEqualTo(sound.nodes());
    }
    AtomicInteger saves = new AtomicInteger();
    RunReport mended =
        run(
            network,
            "",
            order -> order instanceof Order.Save && saves.incrementAndGet() % 3 == 0,
            false);
    assertThat(mended.nodes()).isEqualTo(sound.nodes());
    long last = sound.rounds() - 5;
    assertThat(run(network, "", order -> order.number() == last, false).rounds())
        .isLessThan(2 * last - 20);
  }

  @Test
  void withNoRoomForTheLogChurnStillLetsEachStageEnd() {
    Network network = Runs.network("nodes=27");

    RunReport result = run(network, "churn=0.1:2ms", order -> false, true);

    assertThat(result.nodes()).isEqualTo(run(network, "", order -> false, false).nodes());
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("outgrew"));
  }

  private static Result solve(String faults) {
    return Mixloc.solve(NETWORK, Runs.SIM.withFaults(faults));
  }

  private static RunReport run(
      Network network, String faults, Predicate<Order> lost, boolean noLog) {
    Plan plan = new Plan(network, Runs.settings(faults));
    Backend flaky =
        new Backend() {
          private final Simulator simulator = new Simulator(plan);

          @Override
          public List<PartReport> ask(Order order, Runnable watchdog) {
            boolean skip = noLog && order instanceof Order.Log;
            List<PartReport> reports =
                simulator.ask(skip ? new Order.Log(order.number(), new BitSet()) : order, watchdog);
            if (lost.test(order)) {
              throw new StateLost("a JVM was lost");
            }
            return reports;
          }

          @Override
          public void pause(long micros, Runnable watchdog) {
            simulator.pause(micros, watchdog);
          }

          @Override
          public long nowMicros() {
            return simulator.nowMicros();
          }

          @Override
          public boolean canLoseParts() {
            return true;
          }

          @Override
          public void close() {}
        };
    return new Coordinator(plan, flaky, progress -> {}, new Watchdog(null)).run();
  }
}
