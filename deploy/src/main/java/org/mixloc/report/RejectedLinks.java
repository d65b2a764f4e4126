package org.mixloc.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.api.Outlier;
import org.mixloc.api.Result;
import org.mixloc.json.JsonObject;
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

  static JsonObject of(Result result) {
    Map<Link, List<Outlier>> byLink = new LinkedHashMap<>();
    for (Outlier row : result.outliers()) {
      byLink
          .computeIfAbsent(
              new Link(row.from(), row.to(), row.to2(), Models.named(row.kindName())),
              it -> new ArrayList<>())
          .add(row);
    }
    Stream<Repeats> worst =
        byLink.entrySet().stream()
            .map(entry -> repeats(entry.getKey(), entry.getValue()))
            .sorted(Comparator.comparingDouble(it -> -Math.abs(it.residual())))
            .limit(MOST_ROWS);
    return new JsonObject()
        .put("outlierCount", result.outliers().size())
        .put("outlierLinks", byLink.size())
        .put("outliers", worst.map(repeats -> row(repeats, result.network())));
  }

  private static JsonObject row(Repeats repeats, Network network) {
    Link link = repeats.link();
    ShownUnit unit = ShownUnit.of(link.kind(), network, repeats.residual());
    return new JsonObject()
        .put("line", repeats.firstLine())
        .put("from", Scene.shortId(link.from()))
        .put("to", Scene.shortId(link.to()))
        .put("to2", Scene.shortId(link.to2()))
        .put("kind", link.kind().label())
        .put("rejected", repeats.rejected())
        .put("rows", rowsOf(link, network, repeats.rejected()))
        .put("residual", unit.factor() * repeats.residual())
        .put("unit", unit.label());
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
