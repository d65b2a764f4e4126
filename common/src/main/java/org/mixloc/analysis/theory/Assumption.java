package org.mixloc.analysis.theory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.analysis.Layout;
import org.mixloc.network.Network;
import org.mixloc.verdict.Thresholds;

/**
 * The paper's Assumption 1, or its Assumption 2 in 2-D, node by node. Each list holds the nodes
 * that break one clause.
 *
 * @param collocated nodes at the same place as another
 * @param loneAnchors anchors in no triangle of linked anchors
 * @param withoutClique free nodes with no four (in 2-D, three) mutual neighbours off one line
 */
public record Assumption(int[] collocated, int[] loneAnchors, int[] withoutClique) {
  /** Places that round alike at this share of a typical link are one place. */
  private static final double SAME_PLACE = 1e-9;

  /** Partial cliques tried for one node; only a vast neighbourhood with few cliques needs more. */
  private static final int MOST_STEPS = 100_000;

  static Assumption of(Layout layout) {
    Network network = layout.network();
    int[] all = IntStream.range(0, network.size()).toArray();
    double grain = SAME_PLACE * layout.typicalLength();
    Map<List<Double>, List<Integer>> byPlace =
        Arrays.stream(all)
            .filter(layout::isPlaced)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    node ->
                        IntStream.range(0, 3)
                            .mapToObj(axis -> Math.rint(layout.place(node).get(axis) / grain) + 0.0)
                            .toList()));
    IntPredicate isAnchor = node -> network.anchor(node) != null;
    return new Assumption(
        byPlace.values().stream()
            .filter(nodes -> nodes.size() > 1)
            .flatMap(List::stream)
            .mapToInt(node -> node)
            .sorted()
            .toArray(),
        Arrays.stream(all)
            .filter(isAnchor)
            .filter(node -> cliques(network, node, 3, isAnchor, clique -> true, 1).isEmpty())
            .toArray(),
        Arrays.stream(all)
            .parallel()
            .filter(isAnchor.negate())
            .filter(
                node ->
                    cliques(
                            network,
                            node,
                            network.dimension() + 2,
                            other -> true,
                            clique ->
                                !Arrays.stream(clique).allMatch(layout::isPlaced)
                                    || layout.spread(clique).rank(Thresholds.EXACTLY_FLAT) > 1,
                            1)
                        .isEmpty())
            .toArray());
  }

  public boolean holds() {
    return collocated.length + loneAnchors.length + withoutClique.length == 0;
  }

  /** Whether it holds at this node. */
  public boolean holdsAt(int node) {
    return Stream.of(collocated, loneAnchors, withoutClique)
        .allMatch(nodes -> Arrays.binarySearch(nodes, node) < 0);
  }

  /** Up to {@code wanted} accepted cliques of a node and its allowed neighbours, the node first. */
  static List<int[]> cliques(
      Network network,
      int node,
      int size,
      IntPredicate allowed,
      Predicate<int[]> accepted,
      int wanted) {
    record Partial(int[] members, int[] candidates, int next) {}
    List<int[]> found = new ArrayList<>();
    ArrayDeque<Partial> stack = new ArrayDeque<>();
    stack.push(
        new Partial(
            new int[] {node},
            Arrays.stream(network.links().neighbours(node)).filter(allowed).toArray(),
            0));
    for (int step = 0; step < MOST_STEPS && !stack.isEmpty() && found.size() < wanted; step++) {
      Partial partial = stack.pop();
      int[] candidates = partial.candidates();
      if (partial.members().length + candidates.length - partial.next() < size) {
        continue;
      }
      stack.push(new Partial(partial.members(), candidates, partial.next() + 1));
      int[] members = Arrays.copyOf(partial.members(), partial.members().length + 1);
      members[members.length - 1] = candidates[partial.next()];
      if (members.length < size) {
        // Walking the new member's neighbours is cheap even where the first node has thousands.
        int[] common =
            Arrays.stream(network.links().neighbours(candidates[partial.next()]))
                .filter(other -> Arrays.binarySearch(candidates, other) > partial.next())
                .toArray();
        stack.push(new Partial(members, common, 0));
      } else if (accepted.test(members)) {
        found.add(members);
      }
    }
    return found;
  }
}
