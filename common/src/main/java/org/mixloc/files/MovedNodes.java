package org.mixloc.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.mixloc.diagnosis.Drift;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Network;

/** Tells the user which nodes of a log moved, and which ranges drift for some other reason. */
final class MovedNodes {
  private MovedNodes() {}

  /** The nodes that moved, whose rows are to be left out. */
  static Set<Integer> find(Network network, String name, Times times, Findings findings) {
    if (times.isEmpty()) {
      return Set.of();
    }
    Drift drift = Drift.of(network, times::at);

    if (!drift.moved().isEmpty()) {
      boolean one = drift.moved().size() == 1;
      findings.warn(
          "%s: %s moved: %s ranges drift over time, by up to %s, so they were left out; solve a stretch in which %s stood still"
              .formatted(
                  name,
                  Findings.some(drift.moved().stream().sorted().map(network::id).toList()),
                  one ? "its" : "their",
                  Findings.rounded(drift.largest()),
                  one ? "it" : "they"));
    }
    List<String> others = new ArrayList<>();
    for (Drift.Series link : drift.others()) {
      others.add(
          "from %s to %s by %s"
              .formatted(
                  Findings.quote(network.id(link.from())),
                  Findings.quote(network.id(link.to())),
                  Findings.rounded(link.change())));
    }
    if (!others.isEmpty()) {
      findings.warn(
          "%s: the ranges %s drift over time; a node may have moved, or something stood in the way"
              .formatted(name, Findings.first(others, 3)));
    }
    return drift.moved();
  }
}
