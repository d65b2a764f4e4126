package org.mixloc.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mixloc.network.Geographic;
import org.mixloc.network.Georeference;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Provenance;
import org.mixloc.network.Status;

/** {@code summary.json}. Later releases may add fields to format 1, and never change one. */
final class SummaryJson {
  private static final int FORMAT = 1;

  private SummaryJson() {}

  /** Opens the summary's object. */
  static JsonGenerator begin(Writer out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    JsonGenerator json = new JsonFactory().createGenerator(out);
    json.setPrettyPrinter(new DefaultPrettyPrinter(separators));
    json.writeStartObject();
    return json;
  }

  static void write(Result result, Writer out) throws IOException {
    JsonGenerator json = begin(out);
    json.writeNumberField("format", FORMAT);
    json.writeStringField("method", result.options().methodName());
    if (!result.options().parameters().isEmpty()) {
      json.writeObjectFieldStart("parameters");
      for (Map.Entry<String, Double> parameter : result.options().parameters().entrySet()) {
        json.writeNumberField(parameter.getKey(), parameter.getValue());
      }
      json.writeEndObject();
    }
    json.writeStringField("engine", result.options().engine().label());
    json.writeNumberField("seed", result.options().seed());
    json.writeNumberField("dimension", result.network().dimension());
    Optional<Provenance> read = result.network().provenance();
    if (read.isPresent()) {
      json.writeStringField("read", read.get().summary());
    }
    Optional<LengthUnit> unit = read.flatMap(Provenance::unit);
    if (unit.isPresent()) {
      json.writeStringField("unit", unit.get().label());
    }
    Optional<Geographic> origin = GeoJson.georeference(result).map(Georeference::origin);
    if (origin.isPresent()) {
      json.writeObjectFieldStart("origin");
      json.writeNumberField("lat", origin.get().latitude());
      json.writeNumberField("lon", origin.get().longitude());
      json.writeNumberField("alt", origin.get().altitude());
      json.writeEndObject();
    }
    json.writeBooleanField("anchor_free", result.options().anchorFree());
    json.writeStringField("stop", result.stop().label());
    if (!result.stopCause().isEmpty()) {
      json.writeStringField("stop_cause", result.stopCause());
    }
    json.writeNumberField("seconds", result.seconds());
    json.writeNumberField("clock_seconds", result.clockSeconds());
    json.writeNumberField("rounds", result.rounds());
    if (result.resumedFromRound().isPresent()) {
      json.writeNumberField("resumed_from_round", result.resumedFromRound().getAsLong());
    }
    writeCounts(json, result);
    writeJvms(json, result.jvms());
    if (Double.isFinite(result.rmse().orElse(Double.NaN))) {
      json.writeNumberField("rmse", result.rmse().getAsDouble());
    }
    writeFindings(json, result);
    end(
        json,
        result.faults(),
        Stream.concat(result.network().warnings().stream(), result.warnings().stream()));
  }

  private static void writeCounts(JsonGenerator json, Result result) throws IOException {
    json.writeObjectFieldStart("nodes");
    for (Status status : Status.values()) {
      json.writeNumberField(status.label(), result.count(status));
    }
    json.writeEndObject();
    write(json, result.traffic());
  }

  static void write(JsonGenerator json, Traffic traffic) throws IOException {
    json.writeObjectFieldStart("messages");
    json.writeNumberField("sent", traffic.sent());
    json.writeNumberField("remote", traffic.remote());
    json.writeNumberField("lost", traffic.lost());
    json.writeNumberField("dropped", traffic.dropped());
    json.writeNumberField("bytes", traffic.bytes());
    json.writeNumberField("most_bytes", traffic.mostBytes());
    json.writeNumberField("control", traffic.control());
    json.writeNumberField("control_bytes", traffic.controlBytes());
    json.writeEndObject();
  }

  private static void writeJvms(JsonGenerator json, List<Jvm> jvms) throws IOException {
    json.writeArrayFieldStart("jvms");
    for (Jvm jvm : jvms) {
      json.writeStartObject();
      json.writeNumberField("pid", jvm.pid());
      json.writeNumberField("nodes", jvm.nodes());
      json.writeNumberField("sent", jvm.sent());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeFindings(JsonGenerator json, Result result) throws IOException {
    json.writeNumberField("outliers", result.outliers().size());
    write(json, result.rangeBias());
    json.writeArrayFieldStart("suspect_anchors");
    for (String id : result.suspectAnchors()) {
      json.writeString(id);
    }
    json.writeEndArray();
    json.writeObjectFieldStart("estimated_noise");
    for (Map.Entry<String, Double> noise : result.estimatedNoiseByName().entrySet()) {
      if (Double.isFinite(noise.getValue())) {
        json.writeNumberField(noise.getKey(), noise.getValue());
      }
    }
    json.writeEndObject();
  }

  static void write(JsonGenerator json, Optional<FoundBias> bias) throws IOException {
    json.writeObjectFieldStart("range_bias");
    json.writeNumberField("offset", bias.map(FoundBias::offset).orElse(0.0));
    json.writeNumberField("scale", bias.map(FoundBias::scale).orElse(1.0));
    json.writeBooleanField("per_radio", bias.map(FoundBias::perRadio).orElse(false));
    json.writeEndObject();
  }

  /** Writes the last fields, and closes the object. */
  static void end(JsonGenerator json, Map<String, Long> faults, Stream<String> warnings)
      throws IOException {
    json.writeObjectFieldStart("faults");
    for (Map.Entry<String, Long> fault : new TreeMap<>(faults).entrySet()) {
      json.writeNumberField(fault.getKey(), fault.getValue());
    }
    json.writeEndObject();
    json.writeArrayFieldStart("warnings");
    for (String warning : warnings.distinct().toList()) {
      json.writeString(warning);
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }
}
