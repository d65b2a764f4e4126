package org.mixloc.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Network;
import org.mixloc.network.Status;
import org.mixloc.protocol.Outcome;
import org.mixloc.scope.AnchorFinding;
import org.mixloc.scope.AnchorMistake;
import org.mixloc.scope.Conclusion;
import org.mixloc.verdict.Verdict;

/**
 * What the islands concluded, for the run as a whole. Where they differ, the largest speaks.
 *
 * @param noise the estimated standard deviation of each kind that came without one
 * @param bias what was taken off the ranges
 * @param caveats what speaks against even the localized nodes, a few words each
 */
public record Summary(
    Map<MeasurementModel, Double> noise, RangeCorrection bias, List<String> caveats) {
  private static final int MOST_IDS = 6;

  /** Sums the islands up, and gives each caveat a warning that says more. */
  static Summary of(
      Network network, List<Conclusion> islands, List<Outcome> outcomes, Consumer<String> warn) {
    Map<MeasurementModel, Double> noise = Models.newMap();
    islands.forEach(island -> island.noise().forEach(noise::putIfAbsent));
    RangeCorrection bias =
        islands.stream()
            .map(Conclusion::bias)
            .filter(found -> !found.equals(RangeCorrection.NONE))
            .findFirst()
            .orElse(RangeCorrection.NONE);
    List<String> caveats = new ArrayList<>();
    List<Integer> suspects =
        nodes(outcomes, outcome -> outcome.verdict() == Verdict.SUSPECT_ANCHOR);
    if (!suspects.isEmpty()) {
      caveats.add(
          suspects.size() == 1 ? "an anchor is suspect" : suspects.size() + " anchors are suspect");
      warnOfAnchors(
          network,
          islands.stream().flatMap(island -> island.anchors().stream()).toList(),
          suspects,
          warn);
    }
    List<Integer> misclosed =
        nodes(
            outcomes,
            outcome -> outcome.misclosed() && outcome.verdict().status() != Status.ANCHOR);
    if (!misclosed.isEmpty()) {
      caveats.add("some readings do not close");
      warn.accept(
          "the readings of "
              + names(network, misclosed)
              + " do not close, and no other row singles out the bad one; none was rejected, and sigma is widened by the misclosure. Measure again, or add a link there");
    }
    islands.stream()
        .mapToDouble(Conclusion::loudNoise)
        .filter(share -> share > 0)
        .max()
        .ifPresent(
            share -> {
              // Where the noise was estimated, no promise is broken, and the radios may be that
              // poor.
              boolean promised = noise.isEmpty();
              caveats.add(
                  promised ? "the measurements fit very badly" : "the measurements are very noisy");
              warn.accept(
                  String.format(
                      Locale.ROOT,
                      "the noise is about %.0f%% of a link's length%s the likely causes are anchors that are misplaced or mislabelled, a wrong unit, mixed-up ids, nodes that moved, or more bad rows than good",
                      100 * share,
                      promised
                          ? ", so trust no position;"
                          : ". Sigma allows for that, and ranges by Wi-Fi or signal strength can be so noisy; a sigma column says that it is expected. Otherwise"));
            });
    return new Summary(Collections.unmodifiableMap(noise), bias, List.copyOf(caveats));
  }

  private static void warnOfAnchors(
      Network network,
      List<AnchorFinding> findings,
      List<Integer> suspects,
      Consumer<String> warn) {
    List<Integer> unexplained = new ArrayList<>(suspects);
    for (AnchorFinding finding : findings) {
      List<AnchorMistake> mistakes = finding.explanations();
      unexplained.removeIf(node -> mistakes.stream().anyMatch(mistake -> mistake.names(node)));
      String cure =
          mistakes.size() > 1
              ? "the measurements cannot tell which"
              : mistakes.get(0).isSwap()
                  ? "they were changed back for this run"
                  : "it was found from its measurements like any other node";
      warn.accept(
          "the anchors do not fit the measurements: "
              + mistakes.stream()
                  .map(mistake -> describe(network, mistake))
                  .collect(Collectors.joining(", or "))
              + "; "
              + cure
              + ". Check their coordinates and ids");
    }
    if (!unexplained.isEmpty()) {
      warn.accept(
          "most measurements of "
              + names(network, unexplained)
              + " were rejected; check "
              + (unexplained.size() == 1
                  ? "that anchor's coordinates and id"
                  : "those anchors' coordinates and ids"));
    }
  }

  private static String describe(Network network, AnchorMistake mistake) {
    return "'"
        + network.id(mistake.first())
        + (mistake.isSwap()
            ? "' and '" + network.id(mistake.second()) + "' seem to be swapped"
            : "' seems to be misplaced");
  }

  private static List<Integer> nodes(List<Outcome> outcomes, Predicate<Outcome> test) {
    return outcomes.stream().filter(test).map(Outcome::node).toList();
  }

  private static String names(Network network, List<Integer> nodes) {
    return nodes.stream()
            .limit(MOST_IDS)
            .map(node -> "'" + network.id(node) + "'")
            .collect(Collectors.joining(", "))
        + (nodes.size() > MOST_IDS ? " and " + (nodes.size() - MOST_IDS) + " more" : "");
  }
}
