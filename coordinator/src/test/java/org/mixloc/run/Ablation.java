package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Network;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.plan.Study;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.CovarianceChoice;
import org.mixloc.stage.SideHint;
import org.mixloc.stage.Strategy;
import org.mixloc.verdict.Verdict;

/**
 * Switches each {@link Strategy} off in turn, on the networks that it is meant for, and fails if
 * one is not missed. It runs only by name; docs/figures.md has the command. The properties {@code
 * seeds} and {@code firstSeed} choose the networks, and {@code strategies} picks some.
 */
class Ablation {
  private static final String CLOUD = "kinds=distance shape=cloud nodes=40 anchors=6 ";
  private static final List<String> CLOUDS =
      List.of(CLOUD + "dimension=2 degree=4", CLOUD + "dimension=2 degree=5", CLOUD + "degree=6");

  private static final String LARGE = "nodes=1000";
  private static final String LONG = "shape=corridor dimension=2 nodes=600 kinds=distance";
  private static final String BLOCKED = "kinds=distance nodes=48 blocked=0.5 sigma=false";

  /**
   * What one run gave. Localized nodes are wrong if they are past 6 sigma, or have another place.
   */
  private record Score(int right, int wrong, double rounds, double bytes, double cpuTime) {}

  private record Pair(Score with, Score without) {}

  private final Map<String, Score> withAll = new HashMap<>();

  private static List<String> networks(Strategy strategy, int seed) {
    List<String> families =
        switch (strategy) {
          case PRUNING, RESTARTS, CHALLENGES -> CLOUDS;
          case LIFTING -> CLOUDS.stream().map(cloud -> cloud + " noise=0.0001").toList();
          case STRESS_TEST -> List.of(CLOUD + "dimension=2 degree=4 noise=0.0001");
          case LINEAR_START -> List.of(LARGE);
          case PATCHES, COARSE_CORRECTION -> List.of(LONG + " placement=corners");
          case PATCH_AUDIT -> List.of(LONG + " nodes=2400 placement=corners");
          case DETACHING ->
              List.of(
                  "shape=ring dimension=2 nodes=220 kinds=distance placement=huddle blocked=0.2");
          case GRADUATED_LOSS -> List.of(BLOCKED);
          case REPAIR -> List.of("nodes=1500 dimension=2 kinds=distance wild=0.05");
          case SEAMS ->
              List.of(
                  "kinds=distance shape=cloud nodes=20 anchors=5 dimension=2 degree=6 wild=0.1");
          case JUMPS -> List.of(VerdictSurvey.settings(seed));
        };
    return families.stream().map(family -> family + " seed=" + seed).toList();
  }

  @Test
  void everyStrategyIsMissed() {
    int first = Integer.getInteger("firstSeed", 1);
    List<Strategy> idle = new ArrayList<>();
    // The compiler's work would count against the first strategy.
    solve("nodes=2000", List.of());
    solve("nodes=2000", List.of(Strategy.LINEAR_START));
    System.out.println(
        "without            networks  right (with)  wrong (with)  rounds  bytes    CPU");
    String asked = System.getProperty("strategies", "");
    for (Strategy strategy :
        asked.isEmpty()
            ? List.of(Strategy.values())
            : Stream.of(asked.split(",")).map(Strategy::valueOf).toList()) {
      List<Pair> pairs = new ArrayList<>();
      // These prevent errors that are rare.
      int more =
          switch (strategy) {
            case CHALLENGES, STRESS_TEST -> 4;
            case DETACHING -> 10;
            case SEAMS -> 40;
            case JUMPS -> 250;
            default -> 1;
          };
      for (int seed = first; seed < first + more * Integer.getInteger("seeds", 4); seed++) {
        for (String settings : networks(strategy, seed)) {
          pairs.add(
              new Pair(
                  withAll.computeIfAbsent(settings, unused -> solve(settings, List.of())),
                  solve(settings, List.of(strategy))));
        }
      }
      print(strategy, pairs);
      if (!isMissed(pairs)) {
        idle.add(strategy);
      }
    }

    assertThat(idle).isEmpty();
  }

  /** Without it fewer nodes are right, or more are wrong, or a run costs a tenth more. */
  private static boolean isMissed(List<Pair> pairs) {
    return sum(pairs, pair -> pair.with.right - pair.without.right) > 0
        || sum(pairs, pair -> pair.without.wrong - pair.with.wrong) > 0
        || Stream.<ToDoubleFunction<Score>>of(Score::rounds, Score::bytes, Score::cpuTime)
            .anyMatch(cost -> ratio(pairs, cost) > 1.1);
  }

  private static Score solve(String recipe, List<Strategy> without) {
    Network network = Runs.network(recipe);
    AutoOptions options =
        new AutoOptions(
            SideHint.UNKNOWN, true, BiasChoice.AUTO, false, CovarianceChoice.ROUGH, without);
    RunSettings settings =
        new RunSettings(
            Protocol.AUTO, true, 1, Faults.NONE, 1, null, options, false, null, Study.NONE);
    long before = cpuNanos();
    RunReport report = new Launch(network, settings, progress -> {}).run(null);
    long spent = cpuNanos() - before;
    IntPredicate unique =
        recipe.startsWith(CLOUD) ? StressMatrix.uniqueNodes(network)::get : index -> true;
    int right = 0;
    int wrong = 0;
    for (int index = 0; index < network.size(); index++) {
      RunReport.NodeReport node = report.nodes().get(index);
      if (node.verdict() == Verdict.LOCALIZED) {
        boolean sound =
            unique.test(index) && node.error().orElseThrow() < 6 * node.sigma().orElseThrow();
        right += sound ? 1 : 0;
        wrong += sound ? 0 : 1;
      }
    }
    return new Score(
        right,
        wrong,
        (double) report.rounds(),
        (double) report.last().traffic().bytes(),
        (double) spent);
  }

  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  private static int sum(List<Pair> pairs, ToIntFunction<Pair> count) {
    return pairs.stream().mapToInt(count).sum();
  }

  /** A cost without the strategy, over that with it. */
  private static double ratio(List<Pair> pairs, ToDoubleFunction<Score> cost) {
    return pairs.stream().map(Pair::without).mapToDouble(cost).sum()
        / pairs.stream().map(Pair::with).mapToDouble(cost).sum();
  }

  private static void print(Strategy strategy, List<Pair> pairs) {
    System.out.printf(
        Locale.ROOT,
        "%-18s %8d %6d (%4d) %6d (%4d) %7.2f %6.2f %6.2f%n",
        strategy,
        pairs.size(),
        sum(pairs, pair -> pair.without.right),
        sum(pairs, pair -> pair.with.right),
        sum(pairs, pair -> pair.without.wrong),
        sum(pairs, pair -> pair.with.wrong),
        ratio(pairs, Score::rounds),
        ratio(pairs, Score::bytes),
        ratio(pairs, Score::cpuTime));
  }
}
