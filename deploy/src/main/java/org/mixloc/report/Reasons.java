package org.mixloc.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mixloc.api.Result;
import org.mixloc.api.TrackResult;
import org.mixloc.network.Status;

/** The commonest reasons for which nodes are not localized, each with the nodes that share it. */
public final class Reasons {
  private static final int MOST_REASONS = 4;
  private static final int MOST_IDS = 3;

  private final Map<String, List<String>> idsByReason = new LinkedHashMap<>();

  private Reasons() {}

  public static List<String> of(Result result) {
    Reasons reasons = new Reasons();
    result.nodes().forEach(node -> reasons.add(node.id(), node.status(), node.reason()));
    return reasons.lines("positions.csv");
  }

  public static List<String> of(TrackResult result) {
    Reasons reasons = new Reasons();
    result.nodes().forEach(node -> reasons.add(node.id(), node.status(), node.reason()));
    return reasons.lines("summary.json");
  }

  private void add(String id, Status status, String reason) {
    if (status == Status.AMBIGUOUS || status == Status.UNLOCALIZED) {
      idsByReason
          .computeIfAbsent(status.label() + ": " + reason, unused -> new ArrayList<>())
          .add(id);
    }
  }

  private List<String> lines(String file) {
    Stream<String> first =
        idsByReason.entrySet().stream()
            .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
            .limit(MOST_REASONS)
            .map(group -> someOf(group.getValue()) + " " + group.getKey());
    return idsByReason.size() <= MOST_REASONS
        ? first.toList()
        : Stream.concat(first, Stream.of(file + " gives the other nodes' reasons")).toList();
  }

  private static String someOf(List<String> ids) {
    String first = String.join(", ", ids.subList(0, Math.min(MOST_IDS, ids.size())));
    return ids.size() <= MOST_IDS
        ? first
        : first + " and " + Words.count(ids.size() - MOST_IDS) + " more";
  }
}
