package org.mixloc.api;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Provenance;
import org.mixloc.network.Status;

/**
 * The {@code summary.json} of a tracking run. Later releases may add fields, and never change one.
 */
final class TrackSummary {
  private static final int FORMAT = 1;

  private TrackSummary() {}

  static void write(TrackResult result, Network site, Writer out) throws IOException {
    SolveOptions options = result.options().solveOptions();
    JsonGenerator json = SummaryJson.begin(out);
    json.writeNumberField("format", FORMAT);
    json.writeStringField("method", "track");
    json.writeStringField("engine", options.engine().label());
    json.writeNumberField("seed", options.seed());
    json.writeNumberField("dimension", site.dimension());
    Optional<LengthUnit> unit = site.provenance().flatMap(Provenance::unit);
    if (unit.isPresent()) {
      json.writeStringField("unit", unit.get().label());
    }
    json.writeStringField("stop", result.stop().label());
    if (!result.stopCause().isEmpty()) {
      json.writeStringField("stop_cause", result.stopCause());
    }
    json.writeNumberField("seconds", result.seconds());
    json.writeNumberField("log_seconds", result.logSeconds());
    json.writeNumberField("every", result.every());
    json.writeNumberField(
        "lag",
        result.options().lag().equals(TrackOptions.WHOLE_LOG)
            ? result.logSeconds()
            : result.options().lag().toNanos() / 1e9);
    number(json, "acceleration", result.acceleration());
    json.writeNumberField("readings", result.readings());
    json.writeNumberField("late_readings", result.lateReadings());
    json.writeNumberField("skipped_lines", result.skippedLines());
    json.writeNumberField("outliers", result.rejectedReadings());
    json.writeNumberField("estimates", result.estimates());
    json.writeNumberField("localized_estimates", result.localizedEstimates());
    json.writeObjectFieldStart("nodes");
    for (Status status : List.of(Status.LOCALIZED, Status.AMBIGUOUS, Status.UNLOCALIZED)) {
      json.writeNumberField(status.label(), result.count(status));
    }
    json.writeEndObject();
    number(json, "rmse", result.rmse());
    number(json, "predicted_rmse", result.predictedRmse());
    number(json, "error_over_sigma", result.errorOverSigma());
    SummaryJson.write(json, result.traffic());
    SummaryJson.write(json, result.rangeBias());
    SummaryJson.end(
        json, result.faults(), Stream.concat(site.warnings().stream(), result.warnings().stream()));
  }

  private static void number(JsonGenerator json, String name, OptionalDouble value)
      throws IOException {
    if (Double.isFinite(value.orElse(Double.NaN))) {
      json.writeNumberField(name, value.getAsDouble());
    }
  }
}
