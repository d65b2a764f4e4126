package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.Run;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

class FaultRunTest {
  private static final String ROUGH = "loss=0.3,delay=1ms..20ms,duplicate=0.1,restart=0.1@20";

  @Test
  void actorsAndSimulatorGiveTheSameBitsWithAndWithoutFaults() {
    Network network = Runs.network("nodes=220 degree=10 anchors=30");
    Result simulated = Mixloc.solve(network, Runs.SIM);

    Result acted =
        Mixloc.solve(
            network,
            Runs.SIM
                .withEngine(Engine.ACTORS)
                .withFaults("loss=0.001,duplicate=0.1,restart=0.1@20"));

    assertThat(Runs.answer(acted)).isEqualTo(Runs.answer(simulated));
    assertThat(acted.faults())
        .containsEntry("restart", 22L)
        .allSatisfy((fault, count) -> assertThat(count).isPositive());
  }

  @Test
  void oneSeedGivesTheSameMessageCountsAndAnotherDoesNot() {
    Network network = Runs.network("nodes=27");
    SolveOptions options = Runs.SIM.withFaults(ROUGH);

    Result first = Mixloc.solve(network, options);

    assertThat(Mixloc.solve(network, options).traffic()).isEqualTo(first.traffic());
    assertThat(Mixloc.solve(network, options.withSeed(2)).traffic()).isNotEqualTo(first.traffic());
    assertThat(first.traffic().lost() / (double) first.traffic().sent())
        .isCloseTo(0.9 * 0.3 + 0.1 * 0.09, within(0.01));
  }

  @Test
  void longDelaysPassInVirtualTime() {
    Result result = Mixloc.solve(Runs.network("nodes=27"), Runs.SIM.withFaults("delay=1m"));

    Runs.assertAllLocalized(result);
    assertThat(result.clockSeconds()).isGreaterThan(3_600);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void withEveryMessageLostTheRunStallsAndLocalizesNothing(Method method) {
    Result result =
        Mixloc.solve(Runs.network("nodes=27"), Runs.SIM.withMethod(method).withFaults("loss=1"));

    assertThat(result.stop()).isEqualTo(Stop.STALLED);
    assertThat(result.stopCause())
        .contains("no answer in " + Math.round(result.clockSeconds()) + " s");
    assertThat(result.count(Status.LOCALIZED)).isZero();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void afterDeathsTheOthersFinish(Method method) {
    Network network = Runs.network("nodes=48 noise=0 anchors=16 placement=huddle");

    Result result = Mixloc.solve(network, Runs.SIM.withMethod(method).withFaults("die=0.15@3"));

    long dead = result.nodes().stream().filter(node -> node.reason().contains("died")).count();
    assertThat(dead).isBetween(1L, 8L);
    assertThat(Runs.localized(result))
        .hasSize(32 - (int) dead)
        .allMatch(node -> node.error().orElseThrow() < 2e-5);
  }

  @Test
  void aFaultThatNeverFiresIsAWarning() {
    Result result =
        Mixloc.solve(Runs.network("nodes=27"), Runs.SIM.withFaults("restart=0.5@1000000"));

    assertThat(result.faults()).containsEntry("restart", 0L);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("'restart' never fired"));
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aCancelledRunGivesTheBestSoFarMarkedAsSuch(Engine engine) {
    CompletableFuture<Run> run = new CompletableFuture<>();
    Consumer<Progress> cancelOncePolishing =
        progress -> {
          if (progress.phase().equals("polish")) {
            run.join().cancel();
          }
        };
    run.complete(
        Mixloc.start(Runs.network("anchors=8"), Runs.SIM.withEngine(engine), cancelOncePolishing));

    Result result = run.join().await();

    assertThat(result.stop()).isEqualTo(Stop.INTERRUPTED);
    assertThat(result.count(Status.UNCONVERGED)).isEqualTo(56);
    assertThat(result.nodes()).allMatch(node -> node.error().orElseThrow() < 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"delay=1ms..20ms", "delay=200ms", "slow=0.2:30ms"})
  void lateMessagesCostLittleMoreThanTheirReceipts(String faults) {
    Network network = Runs.network("nodes=36");
    Result sound = Mixloc.solve(network, Runs.SIM);

    Result late = Mixloc.solve(network, Runs.SIM.withFaults(faults));

    assertThat(Runs.answer(late)).isEqualTo(Runs.answer(sound));
    assertThat((double) late.traffic().sent() / sound.traffic().sent()).isBetween(2.0, 2.2);
  }
}
