package org.mixloc.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.mixloc.measurement.CueKind;
import org.mixloc.measurement.Models;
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
        Set<CueKind> cues = Models.of(kind).cues();
        if (cues.contains(CueKind.LENGTH)) {
          lengths.addAll(targets);
        }
        if (sights(cues)) {
          sighted.addAll(targets);
        } else if (kind.hasSecondTarget()) {
          compared.addAll(targets);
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
    // Comparisons give one length fewer than they name.
    compared.addAll(lengths);
    return total + Math.max(lengths.size(), compared.size() - 1);
  }

  /** The numbers that a neighbour's rows give about the direction to a node. */
  private static int seenBy(Readings rows, int node, int across, Runnable hasLength) {
    int numbers = 0;
    boolean sightsOthers = false;
    for (int row = 0; row < rows.size(); row++) {
      Set<CueKind> cues = Models.of(rows, row).cues();
      if (rows.to(row) != node && rows.to2(row) != node) {
        sightsOthers |= sights(cues);
        continue;
      }
      if (cues.contains(CueKind.LENGTH) || !sights(cues)) {
        hasLength.run();
      }
      numbers += cues.contains(CueKind.DIRECTION) ? across : sights(cues) ? 1 : 0;
      sightsOthers |= cues.contains(CueKind.ANGLE);
    }
    return sightsOthers ? Math.min(across, numbers) : 0;
  }

  private static boolean sights(Set<CueKind> cues) {
    return cues.contains(CueKind.DIRECTION) || cues.contains(CueKind.ANGLE);
  }
}
