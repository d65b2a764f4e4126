package org.mixloc.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.api.Frame;
import org.mixloc.api.Outlier;
import org.mixloc.network.Network;

/** The nodes that a page shows, and the links among them. The replay's nodes come first. */
final class Sample {
  /** These bounds keep a page under 20 MB, and its view quick to turn. */
  static final int MOST_NODES = 8_000;

  private static final int MOST_WORST = 1_000;
  private static final int MOST_LINKS = 40_000;
  private static final int MOST_REJECTED = 500;

  private final Network network;
  private final Map<Integer, Integer> places = new LinkedHashMap<>();
  private final List<Outlier> outliers;
  private final int framed;

  /**
   * Takes the frame's nodes, the worst nodes and the ends of the first outliers, then fills up with
   * nodes drawn at random, since a fixed stride would show stripes on a grid.
   */
  Sample(Network network, Optional<Frame> frame, List<Integer> worstFirst, List<Outlier> outliers) {
    this.network = network;
    this.outliers = outliers;
    frame.ifPresent(nodes -> IntStream.range(0, nodes.size()).map(nodes::node).forEach(this::add));
    framed = places.size();
    worstFirst.stream().limit(MOST_WORST).forEach(this::add);
    outliers.stream().limit(MOST_REJECTED).flatMapToInt(this::ends).forEach(this::add);
    if (network.size() <= MOST_NODES) {
      IntStream.range(0, network.size()).forEach(this::add);
      return;
    }
    if (network.anchorCount() <= MOST_WORST) {
      IntStream.range(0, network.size())
          .filter(node -> network.anchor(node) != null)
          .forEach(this::add);
    }
    SplittableRandom random = new SplittableRandom(0);
    while (places.size() < MOST_NODES) {
      add(random.nextInt(network.size()));
    }
  }

  /** The nodes' numbers in the network, in the page's order. */
  List<Integer> nodes() {
    return List.copyOf(places.keySet());
  }

  /** How many of the first nodes the replay follows. */
  int framed() {
    return framed;
  }

  /** Pairs of places in {@link #nodes()}, thinned evenly where there are too many. */
  int[] links() {
    IntStream.Builder pairs = IntStream.builder();
    for (int node : places.keySet()) {
      for (int other : network.links().neighbours(node)) {
        if (other > node) {
          addPair(node, other, pairs);
        }
      }
    }
    return thinned(pairs.build());
  }

  /** The same for the rejected measurements. */
  int[] rejected() {
    IntStream.Builder pairs = IntStream.builder();
    for (Outlier outlier : outliers) {
      int[] ends = ends(outlier).toArray();
      for (int end = 1; end < ends.length; end++) {
        addPair(ends[0], ends[end], pairs);
      }
    }
    return thinned(pairs.build());
  }

  /** The same for the links from each of these nodes to its partners. */
  int[] pairs(Map<String, List<String>> partners) {
    IntStream.Builder pairs = IntStream.builder();
    partners.forEach(
        (id, others) ->
            others.forEach(other -> addPair(network.indexOf(id), network.indexOf(other), pairs)));
    return thinned(pairs.build());
  }

  private void add(int node) {
    places.putIfAbsent(node, places.size());
  }

  private IntStream ends(Outlier outlier) {
    return Stream.of(outlier.from(), outlier.to(), outlier.to2())
        .mapToInt(network::indexOf)
        .filter(node -> node >= 0);
  }

  private void addPair(int node, int other, IntStream.Builder pairs) {
    Integer first = places.get(node);
    Integer second = places.get(other);
    if (first != null && second != null) {
      pairs.add(first).add(second);
    }
  }

  private static int[] thinned(IntStream pairs) {
    int[] all = pairs.toArray();
    int stride = 1 + (all.length / 2 - 1) / MOST_LINKS;
    return IntStream.range(0, all.length)
        .filter(at -> at / 2 % stride == 0)
        .map(at -> all[at])
        .toArray();
  }
}
