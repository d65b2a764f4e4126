package org.mixloc.api;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.mixloc.json.JsonObject;
import org.mixloc.network.Geographic;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Provenance;
import org.mixloc.network.Status;

/** {@code summary.json}. Later releases may add fields to format 1, and never change one. */
final class SummaryJson {
  private static final int FORMAT = 1;

  private SummaryJson() {}

  static JsonObject of(Result result) {
    SolveOptions options = result.options();
    Network network = result.network();
    JsonObject json =
        new JsonObject()
            .put("format", FORMAT)
            .put("method", options.methodName())
            .put("parameters", options.parameters().isEmpty() ? null : options.parameters())
            .putAll(setting(options, network))
            .put("read", network.provenance().map(Provenance::summary))
            .put("unit", network.provenance().flatMap(Provenance::unit).map(LengthUnit::label))
            .put("origin", GeoJson.georeference(result).map(earth -> of(earth.origin())))
            .put("anchor_free", options.anchorFree())
            .put("stop", result.stop().label())
            .putAny("stop_cause", result.stopCause())
            .put("seconds", result.seconds())
            .put("clock_seconds", result.clockSeconds())
            .put("rounds", result.rounds());
    result.resumedFromRound().ifPresent(round -> json.put("resumed_from_round", round));
    return json.put("nodes", counts(result::count, Status.values()))
        .put("messages", of(result.traffic()))
        .put("jvms", result.jvms().stream().map(SummaryJson::of))
        .put("rmse", result.rmse())
        .put("outliers", result.outliers().size())
        .put("range_bias", of(result.rangeBias()))
        .put("suspect_anchors", result.suspectAnchors())
        .put("estimated_noise", result.estimatedNoiseByName())
        .putAll(doubts(result.faults(), network, result.warnings()));
  }

  static JsonObject of(TrackResult result, Network site) {
    Duration lag = result.options().lag();
    return new JsonObject()
        .put("format", FORMAT)
        .put("method", "track")
        .putAll(setting(result.options().solveOptions(), site))
        .put("unit", site.provenance().flatMap(Provenance::unit).map(LengthUnit::label))
        .put("stop", result.stop().label())
        .putAny("stop_cause", result.stopCause())
        .put("seconds", result.seconds())
        .put("log_seconds", result.logSeconds())
        .put("every", result.every())
        .put("lag", lag.equals(TrackOptions.WHOLE_LOG) ? result.logSeconds() : lag.toNanos() / 1e9)
        .put("acceleration", result.acceleration())
        .put("readings", result.readings())
        .put("late_readings", result.lateReadings())
        .put("skipped_lines", result.skippedLines())
        .put("outliers", result.rejectedReadings())
        .put("estimates", result.estimates())
        .put("localized_estimates", result.localizedEstimates())
        .put("nodes", counts(result::count, Status.LOCALIZED, Status.AMBIGUOUS, Status.UNLOCALIZED))
        .put("reasons", reasons(result))
        .put("rmse", result.rmse())
        .put("predicted_rmse", result.predictedRmse())
        .put("error_over_sigma", result.errorOverSigma())
        .put("messages", of(result.traffic()))
        .put("range_bias", of(result.rangeBias()))
        .putAll(doubts(result.faults(), site, result.warnings()));
  }

  private static JsonObject reasons(TrackResult result) {
    JsonObject json = new JsonObject();
    result.nodes().stream()
        .filter(node -> !node.reason().isEmpty())
        .forEach(node -> json.put(node.id(), node.reason()));
    return json;
  }

  private static JsonObject setting(SolveOptions options, Network network) {
    return new JsonObject()
        .put("engine", options.engine().label())
        .put("seed", options.seed())
        .put("dimension", network.dimension());
  }

  private static JsonObject counts(ToIntFunction<Status> count, Status... statuses) {
    JsonObject json = new JsonObject();
    Arrays.stream(statuses).forEach(status -> json.put(status.label(), count.applyAsInt(status)));
    return json;
  }

  private static JsonObject of(Geographic place) {
    return new JsonObject()
        .put("lat", place.latitude())
        .put("lon", place.longitude())
        .put("alt", place.altitude());
  }

  private static JsonObject of(Traffic traffic) {
    return new JsonObject()
        .put("sent", traffic.sent())
        .put("remote", traffic.remote())
        .put("lost", traffic.lost())
        .put("dropped", traffic.dropped())
        .put("bytes", traffic.bytes())
        .put("most_bytes", traffic.mostBytes())
        .put("control", traffic.control())
        .put("control_bytes", traffic.controlBytes());
  }

  private static JsonObject of(Jvm jvm) {
    return new JsonObject().put("pid", jvm.pid()).put("nodes", jvm.nodes()).put("sent", jvm.sent());
  }

  private static JsonObject of(Optional<FoundBias> bias) {
    return new JsonObject()
        .put("offset", bias.map(FoundBias::offset).orElse(0.0))
        .put("scale", bias.map(FoundBias::scale).orElse(1.0))
        .put("per_radio", bias.map(FoundBias::perRadio).orElse(false));
  }

  private static JsonObject doubts(Map<String, Long> faults, Network read, List<String> warnings) {
    return new JsonObject()
        .put("faults", new TreeMap<>(faults))
        .put("warnings", Stream.concat(read.warnings().stream(), warnings.stream()).distinct());
  }
}
