package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.api.TracedEstimate;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** Traces, limits of rounds, and the law's parameters. */
class StudyTest {
  private static final Network NETWORK = Runs.network("nodes=27 placement=corners");
  private static final SolveOptions LAW = Runs.SIM.withMethod(Method.LAW);

  @ParameterizedTest
  @CsvSource({"AUTO, SIM, none", "LAW, SIM, loss=0.2", "LAW, ACTORS, none"})
  void aRunStopsAtItsLimitWithEveryNodeTracedAtEveryNthRound(
      Method method, Engine engine, String faults) {
    Result result =
        Mixloc.solve(
            NETWORK,
            Runs.SIM
                .withMethod(method)
                .withEngine(engine)
                .withFaults(faults)
                .withMaxRounds(60)
                .withTrace(20));

    assertThat(result.stop()).isEqualTo(Stop.MAX_ROUNDS);
    assertThat(result.rounds()).isEqualTo(60);
    assertThat(
            result.trace().stream()
                .collect(Collectors.groupingBy(TracedEstimate::round, Collectors.counting())))
        .isEqualTo(Map.of(20L, 19L, 40L, 19L, 60L, 19L));
    assertThat(result.trace().subList(38, 57))
        .allMatch(
            last ->
                last.position().isPresent()
                    && last.position().equals(result.node(last.id()).position()));
  }

  @Test
  void neitherATraceNorASlowListenerChangesARunOrItsHistory() {
    SolveOptions options = LAW.withFaults("loss=0.2");
    Result plain = Mixloc.solve(NETWORK, options);
    Consumer<Progress> slow = report -> LockSupport.parkNanos(report.round() < 5 ? 210_000_000 : 0);

    Result watched = Mixloc.start(NETWORK, options.withTrace(3), slow).await();

    assertThat(Runs.answer(watched)).isEqualTo(Runs.answer(plain));
    assertThat(history(watched)).isEqualTo(history(plain));
  }

  @Test
  void theLawsParametersChangeItsWayAndNotItsAnswer() {
    SolveOptions inStep = LAW.withParameter("synchronous", "true");
    Result usual = Mixloc.solve(NETWORK, inStep);
    Result bold = Mixloc.solve(NETWORK, inStep.withParameter("gain", 1.8));
    Result rough = Mixloc.solve(NETWORK, inStep.withParameter("tolerance", 0.05));

    assertThat(Runs.answer(Mixloc.solve(NETWORK, inStep.withFaults("loss=0.1,restart=0.2@9"))))
        .isEqualTo(Runs.answer(usual));
    assertThat((double) bold.rounds() / usual.rounds()).isBetween(0.5, 0.65);
    assertThat(bold.rmse().orElseThrow())
        .isCloseTo(Mixloc.solve(NETWORK, LAW).rmse().orElseThrow(), within(1e-3));
    assertThat(rough.rounds()).isLessThan(usual.rounds() * 2 / 3);
    Runs.assertAllLocalized(rough);
    assertThat(Mixloc.solve(NETWORK, inStep.withParameter("gain", 9)).stopCause())
        .contains("diverged");
  }

  @Test
  void theLawStartsAtTheGuess() {
    Map<String, Point> guesses = new HashMap<>();
    IntStream.range(0, NETWORK.size())
        .forEach(node -> guesses.put(NETWORK.id(node), NETWORK.truth(node)));

    Result result = Mixloc.solve(NETWORK.withGuesses(guesses), LAW.withMaxRounds(5));

    assertThat(result.nodes()).allMatch(node -> node.error().orElseThrow() < 0.5);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void onSoundLinksTheLawNeverWaitsForATick(int seed) {
    Network network = Runs.network("nodes=500 degree=8 seed=" + seed);

    Result result = Mixloc.solve(network, LAW.withSeed(seed).withMaxRounds(100));

    assertThat(result.clockSeconds() / result.rounds()).isLessThan(0.0004);
  }

  @Test
  void noNodeThatNoiseHasDrawnHalfASpacingOffIsLocalized() {
    Network network = Runs.network("nodes=64 wild=0.03");

    Result result = Mixloc.solve(network, LAW.withTrace(1_000));

    assertThat(result.trace())
        .anyMatch(
            at ->
                at.position().orElseThrow().distance(network.truth(network.indexOf(at.id()))) > 5);
    assertThat(Runs.localized(result))
        .isNotEmpty()
        .allMatch(node -> node.error().orElseThrow() < 5);
  }

  private static List<List<Object>> history(Result result) {
    return result.history().stream()
        .map(now -> List.<Object>of(now.round(), now.clockSeconds(), now.error(), now.traffic()))
        .toList();
  }
}
