package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/**
 * Solves small networks of every kind with gross errors, and fails if a localized node lies more
 * than 6 sigma from the truth. It runs only by name; docs/figures.md has the command. The
 * properties {@code networks} and {@code firstNetwork} choose which are solved.
 */
class VerdictSurvey {
  private static final List<String> KINDS =
      List.of(
          "dimension=2 kinds=distance",
          "dimension=2 kinds=position",
          "dimension=2 kinds=bearing",
          "dimension=2 kinds=bearing axes=world",
          "dimension=2 kinds=angle",
          "dimension=2 kinds=ratio",
          "dimension=2 kinds=difference",
          "dimension=2 kinds=turn",
          "dimension=2 kinds=turn+distance",
          "dimension=2 kinds=distance:3,fix+distance",
          "dimension=2 kinds=position,distance,bearing,angle,ratio",
          "dimension=3 kinds=distance",
          "dimension=3 kinds=position",
          "dimension=3 kinds=bearing",
          "dimension=3 kinds=horizontal+rise",
          "dimension=3 kinds=azimuth+elevation",
          "dimension=3 kinds=azimuth+elevation+distance",
          "dimension=3 kinds=position,distance,bearing,angle,ratio");

  private static final List<String> ERRORS =
      List.of("wild=0.02", "wild=0.05", "wild=0.1", "mislabelled=0.15", "wild=0.01 blocked=0.15");

  /** How many of a network's free nodes are localized, and the worst error among those. */
  record Solved(String settings, int free, int localized, double worstSigmas) {}

  @Test
  void noLocalizedNodeIsPastSixSigma() {
    int first = Integer.getInteger("firstNetwork", 1);
    List<Solved> all =
        IntStream.range(first, first + Integer.getInteger("networks", 5_000))
            .parallel()
            .mapToObj(seed -> solve(settings(seed)))
            .toList();
    KINDS.forEach(
        kinds ->
            print(
                kinds,
                all.stream().filter(one -> one.settings.startsWith(kinds + " nodes")).toList()));
    print("all", all);

    assertThat(all).filteredOn(one -> one.worstSigmas > 6).isEmpty();
    assertThat(share(all)).isGreaterThan(0.9);
  }

  /** The kinds take turns, and the seed draws the rest. */
  static String settings(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String kinds = KINDS.get(seed % KINDS.size());
    int dimension = kinds.startsWith("dimension=2") ? 2 : 3;
    return "%s nodes=%d anchors=%d degree=%d shape=%s %s sigma=%b seed=%d"
        .formatted(
            kinds,
            random.nextInt(14, 25),
            dimension + random.nextInt(2, 5),
            3 * dimension + random.nextInt(-1, 3),
            random.nextBoolean() ? "cloud" : "jittered",
            ERRORS.get(random.nextInt(ERRORS.size())),
            random.nextInt(5) > 0,
            seed);
  }

  static Solved solve(String settings) {
    Network network = Runs.network(settings);
    Result result = Mixloc.solve(network, Runs.SIM);
    return new Solved(
        settings,
        network.size() - network.anchorCount(),
        result.count(Status.LOCALIZED),
        Runs.worstSigmas(result));
  }

  private static double share(List<Solved> some) {
    return some.stream().mapToInt(Solved::localized).sum()
        / (double) some.stream().mapToInt(Solved::free).sum();
  }

  private static void print(String name, List<Solved> some) {
    System.out.printf(
        Locale.ROOT,
        "%-56s %4d networks, %5.1f%% of nodes localized, %d with one past 6 sigma%n",
        name,
        some.size(),
        100 * share(some),
        some.stream().filter(one -> one.worstSigmas > 6).count());
  }
}
