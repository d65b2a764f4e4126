package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixloc.api.Engine;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.plugin.LocalNode;
import org.mixloc.plugin.LocalizationMethod;

/** Runs two methods that are on the tests' class path as plug-ins. */
public class PluginMethodTest {
  private static final Network NETWORK = Runs.network("nodes=25 dimension=2 degree=5 anchors=3");
  private static final SolveOptions ROUNDS = Runs.SIM.withMethodName("hops");
  private static final SolveOptions MESSAGES = Runs.SIM.withMethodName("flood");

  /** Puts each node at x = its hops from an anchor, and y = the sum of all nodes' hops. */
  public static final class InRounds implements LocalizationMethod {
    @Override
    public String name() {
      return "hops";
    }

    @Override
    public Map<String, Double> parameters() {
      return Map.of("mistake", 0.0);
    }

    @Override
    public Program start(LocalNode node) {
      double[] hops = {node.anchor().isPresent() ? 0 : 99};
      return () -> {
        switch ((int) node.parameter("mistake")) {
          case 1 -> node.send(node.self(), 1);
          case 2 -> hops[0] = Double.NaN;
          default -> {}
        }
        double before = hops[0];
        // What a program does to its mail must not reach the other receivers.
        node.mail().values().forEach(theirs -> hops[0] = Math.min(hops[0], ++theirs[0]));
        node.broadcast(hops);
        node.addToSums(hops[0], hops[0] == before && before < 99 ? 0 : 1);
        double[] sums = Arrays.copyOf(node.sums(), 2);
        node.report(
            new Point(hops[0], sums[0]),
            sums[0] > 0 && sums[1] == 0 ? Status.LOCALIZED : Status.UNCONVERGED);
      };
    }
  }

  /** The same x, told on every gain, and on a timer for those who missed it. */
  public static final class OnMessages implements LocalizationMethod {
    @Override
    public String name() {
      return "flood";
    }

    @Override
    public Map<String, Double> parameters() {
      return Map.of("repeats", 30.0);
    }

    @Override
    public boolean isAsynchronous() {
      return true;
    }

    @Override
    public Program start(LocalNode node) {
      return new Program() {
        private double hops = 99;
        private int repeats;

        @Override
        public void step() {
          double least =
              node.mail().values().stream().mapToDouble(theirs -> theirs[0] + 1).min().orElse(99);
          if (node.anchor().isPresent() ? hops > 0 : least < hops) {
            hops = node.anchor().isPresent() ? 0 : least;
            repeats = 0;
            onTimer();
          }
        }

        @Override
        public void onTimer() {
          node.broadcast(hops);
          node.report(new Point(hops, 0), ++repeats > 10 ? Status.LOCALIZED : Status.UNCONVERGED);
          if (repeats < node.parameter("repeats")) {
            node.setTimer(Duration.ofMillis(2));
          }
        }
      };
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SIM, 1, none",
    "SIM, 1, 'loss=0.3,delay=1ms..9ms,restart=0.5@2,bandwidth=50kbit,broadcast,join=0.1@3'",
    "ACTORS, 2, none"
  })
  void inRoundsEveryMessageArrivesAndTheSumsAddUp(Engine engine, int jvms, String faults) {
    Result result =
        Mixloc.solve(NETWORK, ROUNDS.withEngine(engine).withJvms(jvms).withFaults(faults));

    assertHops(result, Arrays.stream(hops()).sum());
  }

  @ParameterizedTest
  @CsvSource({"SIM, none", "SIM, 'loss=0.3,restart=0.3@9,bandwidth=250kbit'", "ACTORS, none"})
  void anAsynchronousMethodRunsOnMessagesAndTimers(Engine engine, String faults) {
    assertHops(
        Mixloc.solve(
            NETWORK, MESSAGES.withParameter("repeats", 1e9).withEngine(engine).withFaults(faults)),
        0);
  }

  @Test
  void nodesThatFallSilentOrDivergeOrRunOutOfRoundsEndTheRun() {
    assertThat(Mixloc.solve(NETWORK, MESSAGES.withParameter("repeats", 2)).stopCause())
        .contains("no message is under way and no timer is set");
    assertThat(Mixloc.solve(NETWORK, ROUNDS.withParameter("mistake", 2)).stopCause())
        .contains("'hops' gave 22 nodes a position that is not finite");
    assertThat(Mixloc.solve(NETWORK, MESSAGES.withMaxRounds(6)).stop()).isEqualTo(Stop.MAX_ROUNDS);
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aFailureNamesThePluginAndItsLine(Engine engine) {
    assertThatThrownBy(
            () -> Mixloc.solve(NETWORK, ROUNDS.withEngine(engine).withParameter("mistake", 1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "plug-in " + InRounds.class.getName(), "is no neighbour", "PluginMethodTest.java:");
  }

  @Test
  void aParameterThatTheMethodLacksIsRefused() {
    assertThatThrownBy(() -> Mixloc.solve(NETWORK, ROUNDS.withParameter("gain", 1)))
        .hasMessage("the method 'hops' has no parameter 'gain'; it has mistake");
  }

  private static void assertHops(Result result, double y) {
    Runs.assertAllLocalized(result);
    int[] hops = hops();
    Point centre =
        IntStream.range(0, hops.length)
            .filter(node -> hops[node] == 0)
            .mapToObj(NETWORK::anchor)
            .reduce(Point.ZERO, Point::plus)
            .times(1.0 / NETWORK.anchorCount());
    for (int node : IntStream.range(0, hops.length).filter(free -> hops[free] > 0).toArray()) {
      Point found = result.nodes().get(node).position().orElseThrow().minus(centre);
      assertThat(found.distance(new Point(hops[node], y))).isLessThan(1e-9);
    }
  }

  private static int[] hops() {
    int[] hops = new int[NETWORK.size()];
    Arrays.setAll(hops, node -> NETWORK.anchor(node) == null ? 99 : 0);
    for (int pass = 0; pass < hops.length * hops.length; pass++) {
      for (int other : NETWORK.links().neighbours(pass % hops.length)) {
        hops[other] = Math.min(hops[other], hops[pass % hops.length] + 1);
      }
    }
    return hops;
  }
}
