package org.mixloc.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixloc.factor.Fixes;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Axes;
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

      if (isUpright(own, row, network)) {
        continue;
      }
      List<Integer> targets =
          own.hasSecondTarget(row) ? List.of(own.to(row), own.to2(row)) : List.of(own.to(row));
      if (targets.stream().allMatch(counts::test)) {
        Set<LocusKind> loci = Models.of(own, row).loci();
        if (loci.contains(LocusKind.LENGTH) || (!sights(loci) && !own.hasSecondTarget(row))) {
          lengths.addAll(targets);
        }
        if (sights(loci)) {
          sighted.addAll(targets);
        } else if (own.hasSecondTarget(row)) {
          compared.addAll(targets);
        }
      }
    }
    // The node's own frame takes three of its directions' numbers, or one in 2-D.
    int total = Math.max(0, across * sighted.size() - (across == 2 ? 3 : 1));
    total += upright(network, node, counts);
    for (int other : network.links().neighbours(node)) {
      if (counts.test(other)) {
        total += seenBy(network, network.readings(other), node, across, () -> lengths.add(other));
      }
    }
    // Comparisons give one length fewer than they name.
    compared.addAll(lengths);
    return total + Math.max(lengths.size(), compared.size() - 1);
  }

  /**
   * Those of the node's fixes, and of the rows that go by the vertical or the heading: each kind
   * once a link.
   */
  private static int upright(Network network, int node, IntPredicate counts) {
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    IntStream.concat(
            IntStream.of(node), Arrays.stream(network.links().neighbours(node)).filter(counts))
        .forEach(
            observer -> {
              Readings rows = network.readings(observer);
              for (int row = 0; row < rows.size(); row++) {
                int other =
                    observer == node
                        ? rows.to(row)
                        : rows.to(row) == node || rows.to2(row) == node
                            ? observer
                            : Readings.NO_TARGET;
                if (other != Readings.NO_TARGET
                    && counts.test(other)
                    && isUpright(rows, row, network)) {
                  numbers.put(
                      List.of(Models.number(rows, row), other),
                      Models.of(rows, row).freedom(network.dimension()));
                }
              }
            });
    Fixes fixes = Fixes.of(network, node);
    return numbers.values().stream().mapToInt(count -> count).sum()
        + (int) IntStream.range(0, 3).filter(fixes::gives).count();
  }

  private static boolean isUpright(Readings rows, int row, Network network) {
    return !rows.kind(row).hasTarget()
        || Reference.needs(rows, row, network.dimension()) != Axes.OWN;
  }

  /** The numbers that a neighbour's other rows give about the direction to a node. */
  private static int seenBy(
      Network network, Readings rows, int node, int across, Runnable hasLength) {
    int numbers = 0;
    boolean sightsOthers = false;
    for (int row = 0; row < rows.size(); row++) {
      Set<LocusKind> loci = Models.of(rows, row).loci();
      if (isUpright(rows, row, network)) {
        continue;
      }
      if (rows.to(row) != node && rows.to2(row) != node) {
        sightsOthers |= sights(loci);
        continue;
      }
      if (loci.contains(LocusKind.LENGTH) || !sights(loci)) {
        hasLength.run();
      }
      numbers += loci.contains(LocusKind.DIRECTION) ? across : sights(loci) ? 1 : 0;
      sightsOthers |= loci.contains(LocusKind.ANGLE);
    }
    return sightsOthers ? Math.min(across, numbers) : 0;
  }

  private static boolean sights(Set<LocusKind> loci) {
    return loci.contains(LocusKind.DIRECTION) || loci.contains(LocusKind.ANGLE);
  }
}
