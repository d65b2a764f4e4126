package org.mixloc.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Network;

/** Catches ids that do not meet across the files, or that look like slips. */
final class Identities {
  /** What a decoder puts for bytes that are no character. */
  private static final char UNDECODED = 0xFFFD;

  private record Twins(int first, int second) {}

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
      checkTwins(network, measurements, twins, findings);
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
    tables.truth.ifPresent(file -> checkTruth(network, file, findings));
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
              .filter(
                  pair -> isUnlinked(network, pair.first()) != isUnlinked(network, pair.second()))
              .findFirst()
              .map(pair -> ", though " + names(network, pair) + " look alike")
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

  private static void checkTruth(Network network, PointsFile truth, Findings findings) {
    List<String> unknown = truth.ids.stream().filter(id -> network.indexOf(id) < 0).toList();
    if (!unknown.isEmpty()) {
      findings.note(
          "%s: ignored %s, which no measurement names"
              .formatted(truth.table.name(), Findings.some(unknown)));
    }
  }

  /**
   * Ids that look alike are different nodes. That may be meant, so it is a warning, unless a mere
   * difference of case leaves an anchor with no measurement.
   */
  private static void checkTwins(
      Network network, String measurements, List<Twins> twins, Findings findings) {
    Map<Boolean, List<Twins>> byCase =
        twins.stream()
            .collect(
                Collectors.partitioningBy(
                    pair -> network.id(pair.first()).equalsIgnoreCase(network.id(pair.second()))));
    byCase.forEach(
        (onlyCase, pairs) -> {
          if (!pairs.isEmpty()) {
            findings.report(
                onlyCase
                    && pairs.stream()
                        .anyMatch(
                            it ->
                                isUnlinked(network, it.first())
                                    || isUnlinked(network, it.second())),
                "%s: the ids %s%s differ only by %s, and so are two nodes; if they are one, spell them alike in every file"
                    .formatted(
                        measurements,
                        names(network, pairs.get(0)),
                        pairs.size() > 1 ? " (and " + (pairs.size() - 1) + " more such pairs)" : "",
                        onlyCase ? "case" : "zeros or spacing"));
          }
        });
  }

  private static List<Twins> twins(Network network) {
    Map<String, Integer> byKey = new HashMap<>();
    List<Twins> twins = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      Integer twin = byKey.putIfAbsent(IdIndex.key(network.id(node)), node);
      if (twin != null) {
        twins.add(new Twins(twin, node));
      }
    }
    return twins;
  }

  private static String names(Network network, Twins pair) {
    return Findings.quote(network.id(pair.first()))
        + " and "
        + Findings.quote(network.id(pair.second()));
  }

  private static boolean isUnlinked(Network network, int node) {
    return network.links().degree(node) == 0;
  }
}
