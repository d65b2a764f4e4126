package org.mixloc.scope;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.SumsByKey;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * Overlapping parts of an island that work side by side. A patch holds the nodes that have its seed
 * as their nearest or their second nearest, so two patches share the nodes on both sides of their
 * seam.
 */
public final class Patches {
  /** A seed has four times a node's neighbours to itself, within these bounds. */
  private static final int LEAST_CELL = 10;

  private static final int MOST_CELL = 32;

  /** An island with room for fewer seeds is crossed by one multilateration in as few rounds. */
  private static final int LEAST_SEEDS = 15;

  /** Two patches by their ranks, the lower first, and a sum over the nodes that they share. */
  public record Seam<S>(int first, int second, S shared) {}

  /** Each node makes a copy of itself for each of its patches. */
  record Open(int salt) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Forks.open(node, Election.takeNearest(node), salt);
    }
  }

  private Patches() {}

  /** Whether they pay among nodes that have so many neighbours in the mean. */
  public static boolean suit(Island island, double degree) {
    return island.size() >= LEAST_SEEDS * cell(degree);
  }

  private static int cell(double degree) {
    return (int) Math.max(LEAST_CELL, Math.min(MOST_CELL, 4 * degree));
  }

  /** Has the nodes open their {@link Forks}, and gives the labels. */
  public static Script<double[]> open(Island island, double degree, int salt) {
    return Election.hold(island.size() / cell(degree), 2)
        .then(seeds -> Script.ask(new Open(salt)).map(unused -> seeds));
  }

  /** A node's share of the sum over its seam, if it counts as known in both its patches. */
  public static SumsByKey share(
      NodeState node, double[] labels, BiFunction<Point, Point, Reduction<?>> sum) {
    SortedMap<Integer, NodeState> copies = Forks.of(node);
    List<Point> places =
        copies.values().stream()
            .filter(copy -> copy.estimate().isKnown())
            .map(NodeState::at)
            .toList();
    return places.size() < 2
        ? SumsByKey.NONE
        : SumsByKey.of(
            Arrays.binarySearch(labels, copies.firstKey()) * labels.length
                + Arrays.binarySearch(labels, copies.lastKey()),
            sum.apply(places.get(0), places.get(1)));
  }

  /** The seams among so many patches, from the total of those shares. */
  public static <S> List<Seam<S>> seams(SumsByKey total, int patches, Class<S> type) {
    return IntStream.range(0, total.keys().length)
        .mapToObj(
            rank ->
                new Seam<>(
                    ((int) total.keys()[rank]) / patches,
                    ((int) total.keys()[rank]) % patches,
                    type.cast(total.sums().get(rank))))
        .toList();
  }
}
