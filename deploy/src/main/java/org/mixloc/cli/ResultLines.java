package org.mixloc.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixloc.api.Engine;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.network.Status;
import org.mixloc.report.Words;

/** A result in a few lines. */
final class ResultLines {
  private static final int MOST_REASONS = 4;
  private static final int MOST_IDS = 3;

  private ResultLines() {}

  static List<String> of(Result result) {
    List<String> lines = new ArrayList<>(List.of(Words.verdict(result)));
    if (!result.stopCause().isEmpty()) {
      lines.add("  " + result.stopCause());
    }
    lines.addAll(reasons(result));
    List<String> accuracy = accuracy(result);
    if (!accuracy.isEmpty()) {
      lines.add("accuracy  " + String.join("; ", accuracy));
    }
    result
        .rangeBias()
        .ifPresent(bias -> lines.add("bias      " + Words.bias(bias, result.network())));
    lines.add("run       " + effort(result));
    result
        .resumedFromRound()
        .ifPresent(
            round -> lines.add("resumed   from the checkpoint of round " + Words.count(round)));
    if (!result.faults().isEmpty()) {
      lines.add(
          new TreeMap<>(result.faults())
              .entrySet().stream()
                  .map(fault -> fault.getKey() + " " + Words.count(fault.getValue()))
                  .collect(Collectors.joining(", ", "faults    ", "")));
    }
    return lines;
  }

  /** The first few reasons, each with the nodes that share it. */
  private static List<String> reasons(Result result) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (NodeResult node : result.nodes()) {
      if (node.status() == Status.AMBIGUOUS || node.status() == Status.UNLOCALIZED) {
        groups
            .computeIfAbsent(
                node.status().label() + ": " + node.reason(), reason -> new ArrayList<>())
            .add(node.id());
      }
    }
    Stream<String> first =
        groups.entrySet().stream()
            .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
            .limit(MOST_REASONS)
            .map(group -> "  " + someOf(group.getValue()) + " " + group.getKey());
    return groups.size() <= MOST_REASONS
        ? first.toList()
        : Stream.concat(first, Stream.of("  positions.csv gives the other nodes' reasons"))
            .toList();
  }

  private static String someOf(List<String> ids) {
    return ids.size() <= MOST_IDS
        ? String.join(", ", ids)
        : String.join(", ", ids.subList(0, MOST_IDS))
            + " and "
            + Words.count(ids.size() - MOST_IDS)
            + " more";
  }

  private static List<String> accuracy(Result result) {
    List<String> parts = new ArrayList<>();
    result
        .rmse()
        .ifPresent(
            rmse ->
                parts.add("RMSE " + Words.length(rmse, result.network()) + " against the truth"));
    if (result.rmse().isEmpty()
        && result.network().hasTruth()
        && result.count(Status.LOCALIZED) == 0) {
      parts.add(
          result.history().stream()
              .filter(progress -> Double.isFinite(progress.error()))
              .reduce((earlier, later) -> later)
              .map(
                  last ->
                      "RMSE "
                          + Words.number(last.error())
                          + " of the last estimates; none is localized")
              .orElse("no RMSE, since no node has an estimate"));
    }
    Words.predicted(result)
        .ifPresent(it -> parts.add(Words.length(it, result.network()) + " predicted"));
    if (!result.outliers().isEmpty()) {
      parts.add(Words.count(result.outliers().size(), "measurement") + " rejected");
    }
    return parts;
  }

  private static String effort(Result result) {
    boolean simulated = result.options().engine() == Engine.SIM;
    long dropped = result.traffic().dropped();
    return result.options().methodName()
        + (simulated
            ? " in the simulator: "
            : " on " + Words.count(result.jvms().size(), "JVM") + ": ")
        + Words.count(result.rounds(), "round")
        + ", "
        + Words.count(result.traffic().sent(), "message")
        + (dropped > 0 ? " (" + Words.count(dropped) + " dropped by the transport)" : "")
        + ", "
        + Words.number(result.seconds())
        + " s"
        + (simulated ? " (" + Words.number(result.clockSeconds()) + " s of virtual time)" : "");
  }
}
