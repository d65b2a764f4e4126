package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.network.Network;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.FaultParser;

/**
 * Draws networks and fault schedules, and demands the fault-free answer of the nodes that live. The
 * properties {@code schedules} and {@code firstSchedule} choose which are run.
 */
class HealedFaultsTest {
  private static final List<Method> METHODS =
      List.of(Method.AUTO, Method.SEQUENTIAL, Method.AUTO, Method.SEQUENTIAL, Method.LAW);

  /** In this schedule, stale estimates keep the law's residual as steady as noise would. */
  private static final int STALE_RESIDUALS = 669;

  /** In this one, the straight angles of a grid could hold a fit on either side of them. */
  private static final int STRAIGHT_ANGLES = 252;

  /** In this one, a good bearing along a very short link looks like an outlier at first. */
  private static final int SHORT_LINK = 887;

  /** In this one, they leave the polish slow steps after two quick ones. */
  private static final int SLOW_STEPS = 147;

  /**
   * In these, few of some node's angles are straight: in 3-D grids, and at the rims of 2-D ones.
   */
  private static final List<Integer> FEW_STRAIGHT = List.of(2960, 4977, 9600, 9837);

  static IntStream schedules() {
    int first = Integer.getInteger("firstSchedule", 1);
    IntStream drawn = IntStream.range(first, first + Integer.getInteger("schedules", 30));
    return System.getProperty("schedules") == null
        ? IntStream.concat(
            drawn,
            IntStream.concat(
                IntStream.of(STALE_RESIDUALS, STRAIGHT_ANGLES, SHORT_LINK, SLOW_STEPS),
                FEW_STRAIGHT.stream().mapToInt(schedule -> schedule)))
        : drawn;
  }

  @ParameterizedTest
  @MethodSource("schedules")
  void theAnswerIsTheFaultFreeOne(int schedule) {
    SplittableRandom random = new SplittableRandom(schedule);
    Method method = METHODS.get(schedule % METHODS.size());
    String settings = settings(method, random) + " seed=" + schedule;
    String healing = faults(random);
    String faults = schedule == STALE_RESIDUALS ? healing : withDeathsAndChurn(healing, random);
    if (method == Method.AUTO) {
      settings += pick(random, "", "", " wild=0.03", " blocked=0.05", " sigma=false");
    }
    Network network = Runs.network(settings);
    SolveOptions options = Runs.SIM.withMethod(method).withSeed(schedule);
    String replay =
        String.format(
            "%s on %s with %s; replay with%n  mvn -Dquick -pl coordinator -am test"
                + " -Dtest=HealedFaultsTest -DfirstSchedule=%d -Dschedules=1%n",
            method, settings, faults, schedule);

    Result healed =
        assertDoesNotThrow(() -> Mixloc.solve(network, options.withFaults(faults)), replay);

    boolean died = healed.faults().getOrDefault("die", 0L) > 0;
    Result healthy = Mixloc.solve(network, options.withFaults(died ? atOnce(faults) : ""));

    assertThat(healed.stop()).as(replay + healed.stopCause()).isEqualTo(Stop.CONVERGED);
    if (method == Method.AUTO && (died || faults.contains("join"))) {
      // The fit goes on from earlier positions, and so takes another path.
      Runs.assertAgree(healed, healthy, replay);
      return;
    } else if (method != Method.LAW) {
      assertThat(Runs.answer(healed)).as(replay).isEqualTo(Runs.answer(healthy));
      return;
    }
    // The law's path depends on timing, so its answers agree only to its stopping tolerance.
    double tolerance = 1e-5 + 0.02 * healthy.rmse().orElse(0);
    for (NodeResult node : healed.nodes()) {
      NodeResult expected = healthy.node(node.id());
      assertThat(node.status()).as(replay).isEqualTo(expected.status());
      node.position()
          .ifPresent(
              at ->
                  assertThat(at.distance(expected.position().orElseThrow()))
                      .as(replay)
                      .isLessThan(tolerance));
    }
  }

  /**
   * The same nodes' faults, all before the first round. The order of the terms decides who dies.
   */
  private static String atOnce(String faults) {
    return FaultParser.parse(faults).events().stream()
        .map(event -> (event.fault() == Fault.DIE ? "die=" : "restart=") + event.size() + "@0")
        .collect(Collectors.joining(","));
  }

  private static String settings(Method method, SplittableRandom random) {
    String anchors =
        method == Method.AUTO
            ? pick(random, "random", "corners", "huddle", "floor")
            : method == Method.LAW ? "corners" : "huddle";
    return "nodes="
        + random.nextInt(16, method == Method.LAW ? 25 : 41)
        + " dimension="
        + pick(random, "2", "3", "3")
        + " shape="
        + pick(random, "jittered", "cloud", "grid")
        + " noise="
        + pick(random, "0", "0.01")
        + " degree="
        + random.nextInt(10, 15)
        + (anchors.equals("floor") ? " anchors=3" : " anchors=8")
        + " placement="
        + anchors;
  }

  private static String faults(SplittableRandom random) {
    StringJoiner faults = new StringJoiner(",");
    Supplier<String> share = () -> "0." + random.nextInt(1, 4);
    Supplier<String> round = () -> "@" + random.nextInt(random.nextBoolean() ? 8 : 200);
    List<String> terms =
        List.of(
            "loss=" + share.get(),
            "burst=" + share.get() + ":" + random.nextInt(2, 9),
            "delay=1ms.." + random.nextInt(2, 200) + "ms",
            "tail=" + random.nextInt(1, 10) + "ms",
            "duplicate=" + share.get(),
            "slow=" + share.get() + ":" + random.nextInt(5, 40) + "ms",
            "switch=" + share.get() + ":" + random.nextInt(5, 40) + "ms",
            "partition=" + share.get() + ":" + random.nextInt(100, 3000) + "ms" + round.get(),
            "restart=" + share.get() + round.get(),
            "restart=" + share.get() + round.get(),
            "join=" + share.get() + round.get());
    while (faults.length() == 0) {
      terms.stream().filter(term -> random.nextInt(3) == 0).forEach(faults::add);
    }
    return faults.toString();
  }

  private static String withDeathsAndChurn(String faults, SplittableRandom random) {
    // Some tens of rounds, which take far longer on faulty links.
    String period = FaultParser.parse(faults).touchLinks() ? "60s" : "40ms";
    return faults
        + pick(random, "", "", ",churn=0." + random.nextInt(1, 4) + ":" + period)
        + pick(random, "", "", ",die=0.0" + random.nextInt(1, 10) + "@" + random.nextInt(300));
  }

  private static String pick(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
