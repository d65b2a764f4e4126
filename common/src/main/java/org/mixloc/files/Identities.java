package org.mixloc.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mixloc.network.Network;

/** Catches ids that do not meet across the files, or that look like slips of the hand. */
final class Identities {
  private Identities() {}

  /** Anchors in no measurement are left over; if all are, the files do not belong together. */
  static void checkAnchors(Network network, PointsFile anchors, boolean needed, Findings findings) {
    Path file = anchors.table().file().path();
    List<String> unused =
        anchors.ids().stream()
            .distinct()
            .filter(id -> network.links().degree(network.indexOf(id)) == 0)
            .toList();
    if (network.anchorCount() == 0 && needed) {
      findings.fault(
          file
              + ": there are no anchors under the header; add some, or use --anchor-free for the shape alone");
    } else if (!unused.isEmpty()) {
      findings.report(
          needed && unused.size() == network.anchorCount(),
          "%s: %s %s in no measurement; spell each id as the measurements do, or remove it"
              .formatted(
                  file,
                  unused.size() == 1 ? "the anchor" : "the anchors",
                  Findings.some(unused) + (unused.size() == 1 ? " is" : " are")));
    }
  }

  static void checkTruth(Network network, PointsFile truth, Findings findings) {
    List<String> unknown = truth.ids().stream().filter(id -> network.indexOf(id) < 0).toList();
    if (!unknown.isEmpty()) {
      findings.warn(
          "%s: ignored %s, which no measurement names"
              .formatted(truth.table().file().path(), Findings.some(unknown)));
    }
  }

  /**
   * Ids that differ only by case are different nodes. That may be meant, so it is a warning, unless
   * it leaves an anchor with no measurement.
   */
  static void checkCase(Network network, Path measurements, Findings findings) {
    Map<String, Integer> byLowerCase = new HashMap<>();
    List<String> clashes = new ArrayList<>();
    boolean losesAnchor = false;
    for (int node = 0; node < network.size(); node++) {
      Integer twin = byLowerCase.putIfAbsent(network.id(node).toLowerCase(Locale.ROOT), node);
      if (twin != null) {
        clashes.add(Findings.quote(network.id(twin)) + " and " + Findings.quote(network.id(node)));
        losesAnchor |= network.links().degree(twin) == 0 || network.links().degree(node) == 0;
      }
    }
    if (!clashes.isEmpty()) {
      findings.report(
          losesAnchor,
          "%s: the ids %s%s differ only by case, and so are two nodes; if they are one, spell them alike in every file"
              .formatted(
                  measurements,
                  clashes.get(0),
                  clashes.size() > 1 ? " (and " + (clashes.size() - 1) + " more such pairs)" : ""));
    }
  }
}
