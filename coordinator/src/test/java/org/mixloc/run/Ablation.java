package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Network;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.CovarianceChoice;
import org.mixloc.stage.SideHint;
import org.mixloc.stage.Strategy;
import org.mixloc.verdict.Verdict;

/**
 * Switches each {@link Strategy} off in turn, on sparse, dirty and wide networks, and fails if one
 * is never missed. It runs only by name; docs/figures.md has the command. The properties {@code
 * seeds} and {@code firstSeed} choose the networks.
 */
class Ablation {
  private static final String CLOUD = "kinds=distance shape=cloud ";

  private static final List<String> FAMILIES =
      List.of(
          CLOUD + "nodes=40 anchors=6 dimension=2 degree=4",
          CLOUD + "nodes=40 anchors=6 dimension=2 degree=5",
          CLOUD + "nodes=40 anchors=6 degree=6",
          CLOUD + "nodes=30 anchors=6 dimension=2 degree=5 wild=0.1",
          CLOUD + "nodes=120 dimension=2 degree=9 blocked=0.2",
          "kinds=distance nodes=48 blocked=0.35 sigma=false",
          "kinds=bearing axes=world shape=cloud nodes=24 anchors=3 dimension=2 degree=5 wild=0.08",
          "kinds=difference nodes=24 anchors=6 dimension=2 degree=7 wild=0.05",
          "nodes=300",
          "kinds=distance shape=corridor placement=corners nodes=600 dimension=2");

  /**
   * What one run gave: the shares of the free nodes that are localized within 6 sigma, and beyond.
   */
  private record Score(double right, double wrong, double rounds, double bytes) {}

  private record Pair(Score with, Score without) {}

  /** Switches nothing off, and notes what a run asks for. Only that can make a difference. */
  private static final class Asked extends ArrayList<Strategy> {
    private static final long serialVersionUID = 1;

    private final EnumSet<Strategy> strategies = EnumSet.noneOf(Strategy.class);

    @Override
    public boolean contains(Object strategy) {
      strategies.add((Strategy) strategy);
      return false;
    }
  }

  @Test
  void everyStrategyIsMissedSomewhere() {
    Map<Strategy, List<Pair>> pairs = new EnumMap<>(Strategy.class);
    int first = Integer.getInteger("firstSeed", 1);
    for (int seed = first; seed < first + Integer.getInteger("seeds", 10); seed++) {
      for (String family : FAMILIES) {
        Network network = Runs.network(family + " seed=" + seed);
        Asked asked = new Asked();
        Score with = solve(network, asked);
        for (Strategy strategy : asked.strategies) {
          pairs
              .computeIfAbsent(strategy, unused -> new ArrayList<>())
              .add(new Pair(with, solve(network, List.of(strategy))));
        }
      }
    }
    System.out.println("without           networks  fewer  more  wrong (with)  rounds  bytes");
    pairs.forEach(Ablation::print);

    assertThat(pairs).containsOnlyKeys(Strategy.values());
    assertThat(pairs)
        .allSatisfy((strategy, some) -> assertThat(isMissed(some)).as(strategy.name()).isTrue());
  }

  /** Without it fewer nodes are right, or more are wrong, or a run costs a tenth more. */
  private static boolean isMissed(List<Pair> some) {
    return some.stream().mapToDouble(pair -> pair.with.right - pair.without.right).sum() > 0
        || some.stream().mapToDouble(pair -> pair.without.wrong - pair.with.wrong).sum() > 0
        || Math.max(ratio(some, Score::rounds), ratio(some, Score::bytes)) > 1.1;
  }

  private static Score solve(Network network, List<Strategy> without) {
    AutoOptions options =
        new AutoOptions(
            SideHint.UNKNOWN, true, BiasChoice.AUTO, false, CovarianceChoice.ROUGH, without);
    RunSettings settings =
        new RunSettings(Protocol.AUTO, true, 1, Faults.NONE, 1, null, options, false, null);
    RunReport report = new Launch(network, settings, progress -> {}).run(null);
    Map<Boolean, Long> localized =
        report.nodes().stream()
            .filter(node -> node.verdict() == Verdict.LOCALIZED)
            .collect(
                Collectors.partitioningBy(
                    node -> node.error().orElseThrow() < 6 * node.sigma().orElseThrow(),
                    Collectors.counting()));
    double free = network.size() - network.anchorCount();
    return new Score(
        localized.get(true) / free,
        localized.get(false) / free,
        (double) report.rounds(),
        (double) report.traffic().bytes());
  }

  /** The geometric mean of a cost without the strategy, over that with it. */
  private static double ratio(List<Pair> some, ToDoubleFunction<Score> cost) {
    return Math.exp(
        some.stream()
            .mapToDouble(
                pair -> Math.log(cost.applyAsDouble(pair.without) / cost.applyAsDouble(pair.with)))
            .average()
            .orElseThrow());
  }

  private static void print(Strategy strategy, List<Pair> some) {
    System.out.printf(
        Locale.ROOT,
        "%-18s %7d %6d %5d %6d (%d) %10.2f %6.2f%n",
        strategy,
        some.size(),
        some.stream().filter(pair -> pair.without.right < pair.with.right).count(),
        some.stream().filter(pair -> pair.without.right > pair.with.right).count(),
        some.stream().filter(pair -> pair.without.wrong > 0).count(),
        some.stream().filter(pair -> pair.with.wrong > 0).count(),
        ratio(some, Score::rounds),
        ratio(some, Score::bytes));
  }
}
