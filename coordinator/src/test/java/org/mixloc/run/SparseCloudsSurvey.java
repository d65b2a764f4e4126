package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/**
 * Solves sparse clouds of 40 ranging nodes with 6 anchors, and holds the verdicts against the truth
 * and against {@link StressMatrix}. It takes too long for {@code mvn verify}; docs/figures.md has
 * the command. The properties {@code clouds} and {@code firstCloud} choose which are solved.
 */
class SparseCloudsSurvey {
  private static final List<String> FAMILIES =
      List.of(
          "dimension=2 degree=4",
          "dimension=2 degree=5",
          "dimension=2 degree=6",
          "dimension=3 degree=6",
          "dimension=3 degree=7");

  /**
   * Of the nodes with one place, how many there are and are localized; and the worst localized
   * error.
   */
  record Cloud(String settings, int unique, int localized, double worstSigmas, long rounds) {}

  @ParameterizedTest
  @CsvSource({"0.0001, 0.95", "0.01, 0.69"})
  void nodesWithOnePlaceAreLocalizedAndNoneInAWrongOne(double noise, double leastShare) {
    int first = Integer.getInteger("firstCloud", 1);
    List<Cloud> clouds =
        IntStream.range(first, first + Integer.getInteger("clouds", 2_000) / 2)
            .parallel()
            .mapToObj(seed -> solve(seed, noise, Runs.SIM))
            .toList();

    FAMILIES.forEach(
        family ->
            print(
                noise + " " + family,
                clouds.stream().filter(cloud -> cloud.settings().startsWith(family)).toList()));
    print(noise + " all", clouds);

    assertThat(clouds).filteredOn(cloud -> cloud.worstSigmas() > 6).isEmpty();
    assertThat(share(clouds)).isGreaterThanOrEqualTo(leastShare);
  }

  static Cloud solve(int seed, double noise, SolveOptions options) {
    String settings = FAMILIES.get(seed % FAMILIES.size()) + " noise=" + noise + " seed=" + seed;
    Network network = Runs.network("nodes=40 anchors=6 kinds=distance shape=cloud " + settings);
    Result result = Mixloc.solve(network, options);
    BitSet unique = StressMatrix.uniqueNodes(network);
    int localized =
        (int)
            unique.stream()
                .filter(node -> result.nodes().get(node).status() == Status.LOCALIZED)
                .count();
    return new Cloud(
        settings, unique.cardinality(), localized, Runs.worstSigmas(result), result.rounds());
  }

  private static double share(List<Cloud> clouds) {
    return clouds.stream().mapToInt(Cloud::localized).sum()
        / (double) clouds.stream().mapToInt(Cloud::unique).sum();
  }

  private static void print(String name, List<Cloud> clouds) {
    System.out.printf(
        Locale.ROOT,
        "%-30s %4d clouds, %5.1f%% of unique nodes localized, %d with one past 6 sigma, %.0f rounds each%n",
        name,
        clouds.size(),
        100 * share(clouds),
        clouds.stream().filter(cloud -> cloud.worstSigmas() > 6).count(),
        clouds.stream().mapToLong(Cloud::rounds).average().orElse(0));
  }
}
