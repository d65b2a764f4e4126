package org.mixloc.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixloc.api.Outlier;
import org.mixloc.api.Result;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;

/** The table of rejections: a row for each link and kind, however often it was measured. */
final class RejectedLinks {
  private static final int MOST_ROWS = 100;

  private record Link(String from, String to, String to2, MeasurementModel kind) {}

  private record Repeats(Link link, int rejected, int firstLine, double residual) {}

  private RejectedLinks() {}

  static void write(JsonGenerator json, Result result) throws IOException {
    Map<Link, List<Outlier>> byLink = new LinkedHashMap<>();
    for (Outlier row : result.outliers()) {
      byLink
          .computeIfAbsent(
              new Link(row.from(), row.to(), row.to2(), Models.named(row.kindName())),
              it -> new ArrayList<>())
          .add(row);
    }
    json.writeNumberField("outlierCount", result.outliers().size());
    json.writeNumberField("outlierLinks", byLink.size());
    json.writeArrayFieldStart("outliers");
    for (Repeats repeats :
        byLink.entrySet().stream()
            .map(entry -> repeats(entry.getKey(), entry.getValue()))
            .sorted(Comparator.comparingDouble(it -> -Math.abs(it.residual())))
            .limit(MOST_ROWS)
            .toList()) {
      Link link = repeats.link();
      json.writeStartObject();
      json.writeNumberField("line", repeats.firstLine());
      json.writeStringField("from", Scene.shortId(link.from()));
      json.writeStringField("to", Scene.shortId(link.to()));
      json.writeStringField("to2", Scene.shortId(link.to2()));
      json.writeStringField("kind", link.kind().label());
      json.writeNumberField("rejected", repeats.rejected());
      json.writeNumberField("rows", rowsOf(link, result.network(), repeats.rejected()));
      ShownUnit unit = ShownUnit.of(link.kind(), result.network(), repeats.residual());
      Json.number(json, "residual", unit.factor() * repeats.residual());
      json.writeStringField("unit", unit.label());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static Repeats repeats(Link link, List<Outlier> rows) {
    double[] residuals = rows.stream().mapToDouble(Outlier::residual).sorted().toArray();
    double median = (residuals[(residuals.length - 1) / 2] + residuals[residuals.length / 2]) / 2;
    return new Repeats(link, rows.size(), rows.get(0).line(), median);
  }

  /** Of rows that a worker holds, only the rejected ones are known here. */
  private static long rowsOf(Link link, Network network, int rejected) {
    Readings rows = network.readings(network.indexOf(link.from()));
    int to = link.to().isEmpty() ? Readings.NO_TARGET : network.indexOf(link.to());
    int to2 = link.to2().isEmpty() ? Readings.NO_TARGET : network.indexOf(link.to2());
    return Math.max(
        rejected,
        IntStream.range(0, rows.size())
            .filter(
                row ->
                    Models.of(rows, row).equals(link.kind())
                        && rows.to(row) == to
                        && rows.to2(row) == to2)
            .count());
  }
}
