package org.mixloc.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixloc.api.Engine;
import org.mixloc.api.FoundBias;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.measurement.Models;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/** The heading of a run's page: its verdict, its warnings and its main figures. */
final class RunHeading {
  private RunHeading() {}

  static Heading live(Network network, SolveOptions options, Origin origin) {
    return heading(
        origin, Heading.Tone.LIVE, "Starting.", setting(network, options), network, List.of());
  }

  static Heading of(Result result, Origin origin) {
    Network network = result.network();
    Map<String, String> facts = setting(network, result.options());
    if (result.jvms().size() > 1) {
      facts.put("JVMs", Words.count(result.jvms().size()));
    }
    result.rmse().ifPresent(rmse -> facts.put("RMSE", Words.length(rmse, network)));
    Words.predicted(result)
        .ifPresent(it -> facts.put("predicted accuracy", Words.length(it, network)));
    result.rangeBias().ifPresent(bias -> facts.put("range bias, taken off", bias(bias, network)));
    // Where no node has a place, the misfit is no noise.
    boolean placed =
        result.nodes().stream()
            .anyMatch(node -> node.status() != Status.ANCHOR && node.position().isPresent());
    (placed ? result.estimatedNoiseByName() : Map.<String, Double>of())
        .forEach(
            (kind, noise) ->
                facts.put(
                    kind + " noise",
                    ShownUnit.of(Models.named(kind), network, noise).spell(noise)));
    if (!result.outliers().isEmpty()) {
      facts.put("rejected", Words.count(result.outliers().size(), "row"));
    }
    facts.put("rounds", Words.count(result.rounds()));
    facts.put("messages", Words.count(result.traffic().sent()));
    if (result.traffic().lost() > 0) {
      facts.put("lost", Words.count(result.traffic().lost()));
    }
    facts.put("time", Words.number(result.seconds()) + " s");
    if (result.options().engine() == Engine.SIM) {
      facts.put("virtual time", Words.number(result.clockSeconds()) + " s");
    }
    List<String> own =
        Stream.concat(Stream.of(result.stopCause()), result.warnings().stream())
            .filter(warning -> !warning.isEmpty())
            .toList();
    Heading.Tone ended = isWhole(result) ? Heading.Tone.GOOD : Heading.Tone.PARTIAL;
    Heading.Tone tone =
        result.stop() == Stop.CONVERGED && (placed || isWhole(result))
            ? ended
            : Heading.Tone.STOPPED;
    return heading(origin, tone, Words.verdict(result), facts, network, own);
  }

  private static String bias(FoundBias bias, Network network) {
    return Stream.of(
            bias.offset() == 0 ? "" : Words.length(bias.offset(), network),
            bias.scale() == 1 ? "" : Words.number(100 * (bias.scale() - 1)) + "%",
            bias.perRadio() ? "an offset of each radio" : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" and "));
  }

  static boolean isWhole(Result result) {
    return result.count(Status.ANCHOR) + result.count(Status.LOCALIZED) == result.nodes().size();
  }

  /** Every warning is serious, unless the reader knows it to be harmless. */
  private static Heading heading(
      Origin origin,
      Heading.Tone tone,
      String verdict,
      Map<String, String> facts,
      Network network,
      List<String> ofTheRun) {
    Map<Boolean, List<String>> harmless =
        network.warnings().stream()
            .collect(
                Collectors.partitioningBy(
                    warning ->
                        network.provenance().filter(it -> it.isHarmless(warning)).isPresent()));
    List<String> serious = new ArrayList<>(ofTheRun);
    serious.addAll(harmless.getOrDefault(false, List.of()));
    List<String> notes = new ArrayList<>();
    network.provenance().ifPresent(read -> notes.add("Read " + read.summary() + "."));
    notes.addAll(harmless.getOrDefault(true, List.of()));
    boolean doubted = tone == Heading.Tone.GOOD && !serious.isEmpty();
    return new Heading(
        origin, doubted ? Heading.Tone.PARTIAL : tone, verdict, facts, serious, notes);
  }

  private static Map<String, String> setting(Network network, SolveOptions options) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("nodes", Words.count(network.size()) + " in " + network.dimension() + "-D");
    facts.put("anchors", options.anchorFree() ? "not used" : Words.count(network.anchorCount()));
    facts.put("method", options.methodName());
    facts.put("engine", options.engine().label());
    return facts;
  }
}
