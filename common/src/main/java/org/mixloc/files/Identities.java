package org.mixloc.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Network;

/** Catches ids that do not meet across the files, or that look like slips. */
final class Identities {
  /** What a decoder puts for bytes that are no character. */
  private static final char UNDECODED = 0xFFFD;

  /** Two ids that look alike, and how many of them are in no measurement. */
  private record Twins(String first, String second, long unlinked) {
    String names() {
      return Findings.quote(first) + " and " + Findings.quote(second);
    }
  }

  private Identities() {}

  static void check(
      Network network,
      String measurements,
      NetworkTables tables,
      BooleanSupplier needsAnchors,
      Findings findings) {
    List<Twins> twins = twins(network);
    boolean lost =
        tables
            .anchors
            .filter(file -> checkAnchors(network, file, needsAnchors, twins, findings))
            .isPresent();
    if (!lost) {
      checkTwins(measurements, twins, findings);
    }
    IntStream.range(0, network.size())
        .mapToObj(network::id)
        .filter(id -> id.indexOf(UNDECODED) >= 0)
        .findFirst()
        .ifPresent(
            id ->
                findings.warn(
                    "the id %s holds bytes that are no character; save the files as UTF-8, or name their code page with --encoding"
                        .formatted(Findings.quote(id))));
    tables.truth.ifPresent(file -> noteUnknown(network, file, findings));
  }

  /** Anchors in no measurement are left over. Says whether all are, and the files do not meet. */
  private static boolean checkAnchors(
      Network network,
      PointsFile anchors,
      BooleanSupplier needed,
      List<Twins> twins,
      Findings findings) {
    String file = anchors.table.name();
    List<String> unused =
        anchors.ids.stream().filter(id -> isUnlinked(network, network.indexOf(id))).toList();

    boolean lost = unused.size() == network.anchorCount() && needed.getAsBoolean();
    if (lost && unused.isEmpty()) {
      findings.fault(
          file
              + ": there are no anchors under the header; add some, or use --anchor-free for the shape alone");
    } else if (!unused.isEmpty()) {
      String alike =
          twins.stream()
              .filter(pair -> pair.unlinked == 1)
              .findFirst()
              .map(pair -> ", though " + pair.names() + " look alike")
              .orElse("");
      Consumer<String> say = lost ? findings::fault : findings::note;
      say.accept(
          "%s: %s %s in no measurement%s; spell each id as the measurements do, or remove it"
              .formatted(
                  file,
                  unused.size() == 1 ? "the anchor" : "the anchors",
                  Findings.some(unused) + (unused.size() == 1 ? " is" : " are"),
                  lost ? alike : ""));
    }
    return lost;
  }

  /** Notes the ids of a table of truth or guesses that are of no node. */
  static void noteUnknown(Network network, PointsFile file, Findings findings) {
    List<String> unknown = file.ids.stream().filter(id -> network.indexOf(id) < 0).toList();
    if (!unknown.isEmpty()) {
      findings.note(
          "%s: ignored %s, which no measurement names"
              .formatted(file.table.name(), Findings.some(unknown)));
    }
  }

  /**
   * Ids that look alike are different nodes. That may be meant, so it is a warning, unless a mere
   * difference of case leaves an anchor with no measurement.
   */
  private static void checkTwins(String measurements, List<Twins> twins, Findings findings) {
    for (boolean onlyCase : new boolean[] {false, true}) {
      List<Twins> pairs =
          twins.stream().filter(it -> it.first.equalsIgnoreCase(it.second) == onlyCase).toList();
      if (!pairs.isEmpty()) {
        String more = pairs.size() > 1 ? " (and " + (pairs.size() - 1) + " more such pairs)" : "";
        findings.report(
            onlyCase && pairs.stream().anyMatch(it -> it.unlinked > 0),
            "%s: the ids %s%s differ only by %s, and so are two nodes; if they are one, spell them alike in every file"
                .formatted(
                    measurements,
                    pairs.get(0).names(),
                    more,
                    onlyCase ? "case" : "zeros or spacing"));
      }
    }
  }

  private static List<Twins> twins(Network network) {
    Map<String, Integer> byKey = new HashMap<>();
    List<Twins> twins = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      Integer twin = byKey.putIfAbsent(IdIndex.key(network.id(node)), node);
      if (twin != null) {
        long unlinked = IntStream.of(twin, node).filter(it -> isUnlinked(network, it)).count();
        twins.add(new Twins(network.id(twin), network.id(node), unlinked));
      }
    }
    return twins;
  }

  private static boolean isUnlinked(Network network, int node) {
    return network.links().degree(node) == 0;
  }
}
