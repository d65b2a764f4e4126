package org.mixloc.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;

/** Counts the independent numbers that the readings can give about one node's position, at most. */
final class Equations {
  private Equations() {}

  /** From the readings between a node and the neighbours that count. */
  static int about(Network network, int node, IntPredicate counts) {
    int across = network.dimension() - 1;
    Set<Integer> lengths = new HashSet<>();
    Set<Integer> compared = new HashSet<>();
    Set<Integer> sighted = new HashSet<>();
    Readings own = network.readings(node);
    for (int row = 0; row < own.size(); row++) {
      Kind kind = own.kind(row);
      List<Integer> targets =
          kind.hasSecondTarget() ? List.of(own.to(row), own.to2(row)) : List.of(own.to(row));
      if (targets.stream().allMatch(counts::test)) {
        if (kind.hasLength()) {
          lengths.addAll(targets);
        }
        if (kind != Kind.DISTANCE) {
          (kind == Kind.RATIO ? compared : sighted).addAll(targets);
        }
      }
    }
    // The node's own frame takes three of its directions' numbers, or one in 2-D.
    int total = Math.max(0, across * sighted.size() - (across == 2 ? 3 : 1));
    for (int other : network.links().neighbours(node)) {
      if (counts.test(other)) {
        total += seenBy(network.readings(other), node, across, () -> lengths.add(other));
      }
    }
    // Ratios give one length fewer than they name.
    compared.addAll(lengths);
    return total + Math.max(lengths.size(), compared.size() - 1);
  }

  /** The numbers that a neighbour's rows give about the direction to a node. */
  private static int seenBy(Readings rows, int node, int across, Runnable hasLength) {
    int numbers = 0;
    boolean sightsOthers = false;
    for (int row = 0; row < rows.size(); row++) {
      Kind kind = rows.kind(row);
      if (rows.to(row) != node && rows.to2(row) != node) {
        sightsOthers |= kind.isVector() || kind == Kind.ANGLE;
        continue;
      }
      if (kind.hasLength() || kind == Kind.RATIO) {
        hasLength.run();
      }
      numbers += kind.isVector() ? across : kind == Kind.ANGLE ? 1 : 0;
      sightsOthers |= kind == Kind.ANGLE;
    }
    return sightsOthers ? Math.min(across, numbers) : 0;
  }
}
