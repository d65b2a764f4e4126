package org.mixloc.stage.multilateration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mixloc.geometry.PointPairs;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;
import org.mixloc.scope.AnchorMistake;
import org.mixloc.verdict.Thresholds;

/**
 * A way to lay a shape on a few anchors, as they are given or with one mistake undone. Among so
 * few, one mistake would bend a least-squares fit beyond what a refinement can mend.
 *
 * @param cost the squared distances that are left, in units of what a mistake must gain
 */
public record AnchorFit(Optional<AnchorMistake> mistake, Similarity map, double cost) {
  /** More anchors than this outvote a wrong one. */
  public static final int MOST_ANCHORS = 12;

  /** Where a shape has an anchor, and where that is said to be. */
  public record Match(int node, Point found, Point given) {}

  /** All the ways, the best first. The shape may be mirrored, and if it {@code scales} resized. */
  public static List<AnchorFit> ranked(List<Match> matches, int dimension, boolean scales) {
    List<Optional<AnchorMistake>> mistakes = new ArrayList<>(List.of(Optional.empty()));
    // Any fewer can be made to fit.
    for (int first = 0; first < matches.size() && matches.size() > dimension + 1; first++) {
      for (Match second : matches.subList(first, matches.size())) {
        mistakes.add(Optional.of(AnchorMistake.swapped(matches.get(first).node, second.node)));
      }
    }
    double least =
        Thresholds.FLAT
            * Spread.of(matches.stream().map(Match::given).toList(), dimension).extent(0);
    return mistakes.stream()
        .map(
            mistake -> {
              List<Match> kept = mistake.map(it -> undone(matches, it)).orElse(matches);
              PointPairs pairs =
                  kept.stream()
                      .map(it -> PointPairs.of(it.found, it.given))
                      .reduce(PointPairs.NONE, PointPairs::plus);
              Similarity map = Similarity.bestFor(pairs, dimension, scales, true);
              double squares =
                  kept.stream()
                      .map(it -> map.apply(it.found).minus(it.given))
                      .mapToDouble(off -> off.dot(off))
                      .sum();
              // A freed anchor gains unknowns, and a swap none.
              int price = mistake.map(it -> it.isSwap() ? 1 : 2).orElse(0);
              return new AnchorFit(
                  mistake, map, price + squares / (least * least * matches.size()));
            })
        .sorted(Comparator.comparingDouble(AnchorFit::cost))
        .toList();
  }

  /** Whether it swaps two anchors, and then leaves none far off. */
  public boolean isSwapThatFits() {
    return mistake.filter(AnchorMistake::isSwap).isPresent() && cost < 2;
  }

  /** The matches less a misplaced anchor, or with the given places of two exchanged. */
  private static List<Match> undone(List<Match> matches, AnchorMistake mistake) {
    Map<Integer, Point> given =
        matches.stream().collect(Collectors.toMap(Match::node, Match::given));
    return matches.stream()
        .filter(it -> mistake.isSwap() || !mistake.names(it.node))
        .map(
            it ->
                new Match(it.node, it.found, requireNonNull(given.get(mistake.inPlaceOf(it.node)))))
        .toList();
  }
}
