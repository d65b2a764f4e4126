package org.mixloc.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mixloc.api.Engine;
import org.mixloc.api.Result;
import org.mixloc.network.Status;
import org.mixloc.report.Reasons;
import org.mixloc.report.Words;

/** A result in a few lines. */
final class ResultLines {

  private ResultLines() {}

  static List<String> of(Result result) {
    List<String> lines = new ArrayList<>(List.of(Words.verdict(result)));
    if (!result.stopCause().isEmpty()) {
      lines.add("  " + result.stopCause());
    }
    Reasons.of(result).forEach(reason -> lines.add("  " + reason));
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
