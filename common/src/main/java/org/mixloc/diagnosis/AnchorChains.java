package org.mixloc.diagnosis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** What chains of measured lengths say about the distances between anchors. */
public final class AnchorChains {
  /** The anchors that a search starts from, the others that it looks for, and its most nodes. */
  public static final int SOURCES = 12;

  private static final int TARGETS = 4;
  private static final int MOST_VISITS = 20_000;

  /** What the lengths say about two anchors, each as a multiple of their given distance. */
  public record Chain(int first, int second, int hops, double atMost, double atLeast) {}

  private final Network network;
  private final int[] anchors;
  private final List<Chain> chains = new ArrayList<>();

  public AnchorChains(Network network) {
    this.network = network;
    anchors =
        IntStream.range(0, network.size())
            .filter(node -> network.anchor(node) != null && network.links().degree(node) > 0)
            .toArray();
    int sources = Math.min(SOURCES, anchors.length);
    for (int index = 0; index < sources; index++) {
      search(anchors[(int) ((long) index * anchors.length / sources)]);
    }
  }

  /** The anchors that have links. */
  public int[] anchors() {
    return anchors.clone();
  }

  public int size() {
    return chains.size();
  }

  /** The middle chain by some measure, which a few wild ones do not move. There must be one. */
  public Chain median(ToDoubleFunction<Chain> key) {
    return Findings.median(chains, key);
  }

  /** The first length that either node measured to the other, or NaN. */
  public double length(int first, int second) {
    // Rows are searched one by one, so the node with fewer goes first.
    boolean swap = network.readings(first).size() > network.readings(second).size();
    double found = swap ? measured(second, first) : measured(first, second);
    return found > 0 ? found : swap ? measured(first, second) : measured(second, first);
  }

  /** Follows the fewest hops, not the shortest lengths, which would seek out wild values. */
  private void search(int source) {
    record Reached(int node, int hops, double length) {}
    Queue<Reached> queue = new ArrayDeque<>(List.of(new Reached(source, 0, 0)));
    Set<Integer> seen = new HashSet<>(Set.of(source));
    int wanted = size() + Math.min(TARGETS, anchors.length - 1);
    while (!queue.isEmpty() && size() < wanted && seen.size() < MOST_VISITS) {
      Reached from = queue.remove();
      for (int next : network.links().neighbours(from.node())) {
        double step = seen.contains(next) ? Double.NaN : length(from.node(), next);
        if (step > 0) {
          seen.add(next);
          Reached reached = new Reached(next, from.hops() + 1, from.length() + step);
          queue.add(reached);
          Point place = network.anchor(next);
          if (place != null && size() < wanted) {
            double given = place.distance(requireNonNull(network.anchor(source)));
            double atLeast = reached.hops() <= 2 ? Math.abs(step - from.length()) : 0;
            chains.add(
                new Chain(source, next, reached.hops(), reached.length() / given, atLeast / given));
          }
        }
      }
    }
  }

  private double measured(int from, int to) {
    Readings rows = network.readings(from);
    for (int row = 0; row < rows.size(); row++) {
      if (rows.to(row) == to && Models.gives(rows, row, LocusKind.LENGTH)) {
        return Models.of(rows, row).magnitude(rows, row);
      }
    }
    return Double.NaN;
  }
}
