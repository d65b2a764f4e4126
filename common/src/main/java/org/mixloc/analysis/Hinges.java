package org.mixloc.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds groups that hang on the anchors by as few nodes as the dimension. Those few always lie in a
 * plane, so the group may fold over it. By Menger's theorem there is no such hinge for a node that
 * has more disjoint paths to the anchors, or to nodes already known to have them.
 */
final class Hinges {
  /** The nodes of a hinge, and those behind it, each in rising order. */
  record Hinge(int[] pivots, int[] group) {}

  private static final int NONE = -1;

  private final Layout layout;
  private final IntPredicate counts;
  private final BitSet held = new BitSet();

  /** For each node on a path of the present flow, the node before it. */
  private final Map<Integer, Integer> before = new HashMap<>();

  private Hinges(Layout layout, IntPredicate counts) {
    this.layout = layout;
    this.counts = counts;
  }

  /** The hinges among the nodes that count, from the anchors outward. */
  static List<Hinge> find(Layout layout, IntPredicate counts) {
    return new Hinges(layout, counts).search();
  }

  private List<Hinge> search() {
    Queue<Integer> queue = new ArrayDeque<>();
    IntStream.range(0, layout.network().size()).filter(layout::isAnchor).forEach(held::set);
    held.stream().forEach(queue::add);
    BitSet seen = (BitSet) held.clone();
    List<Hinge> hinges = new ArrayList<>();
    while (!queue.isEmpty()) {
      int node = queue.remove();
      int[] neighbours = neighbours(node);
      if (!held.get(node)
          && Arrays.stream(neighbours).filter(held::get).count() <= layout.dimension()) {
        hingeOf(node).ifPresent(hinges::add);
      }
      // Taking a node behind a hinge as held keeps that hinge from being found again and again.
      held.set(node);
      Arrays.stream(neighbours)
          .filter(next -> !seen.get(next))
          .forEach(
              next -> {
                seen.set(next);
                queue.add(next);
              });
    }
    return hinges;
  }

  /** Each node is an entrance (2n) and an exit (2n + 1), so that only one path can pass it. */
  private Optional<Hinge> hingeOf(int source) {
    before.clear();
    for (int paths = 0; paths <= layout.dimension(); paths++) {
      Map<Integer, Integer> reached = new HashMap<>();
      int end = findPath(source, reached);
      if (end == NONE) {
        int[] pivots =
            reached.keySet().stream()
                .filter(state -> state % 2 == 0 && !reached.containsKey(state + 1))
                .mapToInt(state -> state / 2)
                .sorted()
                .toArray();
        int[] group =
            reached.keySet().stream()
                .filter(state -> state % 2 == 1)
                .mapToInt(state -> state / 2)
                .sorted()
                .toArray();
        return paths == layout.dimension()
            ? Optional.of(new Hinge(pivots, group))
            : Optional.empty();
      }
      reroute(end, reached);
    }
    return Optional.empty();
  }

  /** A breadth-first search of what the flow leaves open; gives the held node's exit it reached. */
  private int findPath(int source, Map<Integer, Integer> reached) {
    Queue<Integer> queue = new ArrayDeque<>(List.of(2 * source + 1));
    reached.put(2 * source + 1, NONE);
    while (!queue.isEmpty()) {
      int state = queue.remove();
      int node = state / 2;
      IntStream next;
      if (state % 2 == 0) {
        next = IntStream.of(2 * before.getOrDefault(node, node) + 1);
      } else if (held.get(node)) {
        return state;
      } else {
        next =
            IntStream.concat(
                    Arrays.stream(neighbours(node)),
                    before.containsKey(node) ? IntStream.of(node) : IntStream.empty())
                .map(other -> 2 * other);
      }
      next.filter(step -> reached.putIfAbsent(step, state) == null).forEach(queue::add);
    }
    return NONE;
  }

  private void reroute(int end, Map<Integer, Integer> reached) {
    for (int state = end; state != NONE; state = reached.getOrDefault(state, NONE)) {
      int from = reached.getOrDefault(state, NONE) / 2;
      if (state % 2 == 0 && from == state / 2) {
        before.remove(from);
      } else if (state % 2 == 0) {
        before.put(state / 2, from);
      }
    }
  }

  private int[] neighbours(int node) {
    return Arrays.stream(layout.neighbours(node)).filter(counts).toArray();
  }
}
