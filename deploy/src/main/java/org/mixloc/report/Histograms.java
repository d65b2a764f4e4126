package org.mixloc.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixloc.api.Result;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.Azimuth;
import org.mixloc.network.Network;
import org.mixloc.network.Provenance;
import org.mixloc.network.Readings;

/**
 * The residuals of the page's nodes, for each kind: counted in bins, and the largest row by row.
 */
final class Histograms {
  private static final int BINS = 41;

  /** The axis reaches this far past the rows that were kept, to show where the others begin. */
  private static final double REACH = 1.5;

  /** The share of the kept rows that the axis is set by, so that a stray one cannot squash it. */
  private static final double BULK = 0.995;

  private record RowKey(String from, String to, String kind, int line) {}

  /** So many rows of a kind are listed. */
  private static final int MOST_ROWS = 2_000;

  private record Fitted(int node, int row, double residual, boolean rejected) {}

  private static final class Samples {
    final DoubleStream.Builder kept = DoubleStream.builder();
    final DoubleStream.Builder rejected = DoubleStream.builder();
    final Queue<Fitted> largest =
        new PriorityQueue<>(Comparator.comparingDouble(it -> Math.abs(it.residual())));

    void add(Fitted row) {
      (row.rejected() ? rejected : kept).add(row.residual());
      if (largest.size() == MOST_ROWS
          && Math.abs(row.residual()) > Math.abs(largest.element().residual())) {
        largest.remove();
      }
      if (largest.size() < MOST_ROWS) {
        largest.add(row);
      }
    }
  }

  private Histograms() {}

  static void write(JsonGenerator json, Result result, List<Integer> nodes) throws IOException {
    Network network = result.network();
    Set<RowKey> rejected =
        result.outliers().stream()
            .map(row -> new RowKey(row.from(), row.to(), row.kindName(), row.line()))
            .collect(Collectors.toSet());
    Map<MeasurementModel, Samples> byKind = Models.newMap();
    Set<String> rejecting = rejected.stream().map(RowKey::from).collect(Collectors.toSet());
    List<double[]> byNode = nodes.parallelStream().map(result::signedResiduals).toList();
    for (int place = 0; place < nodes.size(); place++) {
      String id = network.id(nodes.get(place));
      Readings rows = network.readings(nodes.get(place));
      double[] residuals = byNode.get(place);
      boolean rejects = rejecting.contains(id);
      for (int row = 0; row < rows.size(); row++) {
        if (Double.isFinite(residuals[row])) {
          Samples samples = byKind.computeIfAbsent(Models.of(rows, row), it -> new Samples());
          boolean out =
              rejects
                  && rejected.contains(
                      new RowKey(
                          id,
                          rows.kind(row).hasTarget() ? network.id(rows.to(row)) : "",
                          rows.kindName(row),
                          rows.line(row)));
          boolean reversed = isClockwise(network) && isAboutZ(Models.of(rows, row), network);
          samples.add(
              new Fitted(nodes.get(place), row, reversed ? -residuals[row] : residuals[row], out));
        }
      }
    }
    json.writeArrayFieldStart("residuals");
    for (Map.Entry<MeasurementModel, Samples> entry : byKind.entrySet()) {
      json.writeStartObject();
      json.writeStringField("kind", entry.getKey().label());
      writeBins(json, entry.getKey(), network, entry.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** A vector's residual is a size, so its axis starts at zero. */
  private static void writeBins(
      JsonGenerator json, MeasurementModel kind, Network network, Samples samples)
      throws IOException {
    double[] kept = samples.kept.build().toArray();
    double[] rejected = samples.rejected.build().toArray();
    double bulk = bulkOf(kept.length > 0 ? kept : rejected);
    double high = bulk > 0 ? REACH * bulk : 1;
    double low =
        kind.kind().isVector()
                && DoubleStream.concat(Arrays.stream(kept), Arrays.stream(rejected))
                    .allMatch(it -> it >= 0)
            ? 0
            : -high;
    ShownUnit unit = ShownUnit.of(kind, network, high);
    json.writeStringField("unit", unit.label());
    json.writeNumberField("low", unit.factor() * low);
    json.writeNumberField("high", unit.factor() * high);
    Json.number(
        json,
        "rms",
        unit.factor()
            * Math.sqrt(Arrays.stream(kept).map(it -> it * it).average().orElse(Double.NaN)));
    Json.integers(json, "kept", counts(kept, low, high));
    Json.integers(json, "rejected", counts(rejected, low, high));
    json.writeArrayFieldStart("rows");
    for (Fitted fitted : samples.largest) {
      Readings rows = network.readings(fitted.node());
      json.writeStartObject();
      Json.strings(
          json,
          "ids",
          IntStream.of(fitted.node(), rows.to(fitted.row()), rows.to2(fitted.row()))
              .filter(node -> node >= 0)
              .mapToObj(node -> Scene.shortId(network.id(node)))
              .toList());
      json.writeNumberField("line", rows.line(fitted.row()));
      json.writeNumberField("residual", (float) (unit.factor() * fitted.residual()));
      json.writeBooleanField("rejected", fitted.rejected());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Whether the files' azimuths and turns run clockwise, so that their residuals do too. */
  static boolean isClockwise(Network network) {
    return network.provenance().flatMap(Provenance::azimuth).equals(Optional.of(Azimuth.CLOCKWISE));
  }

  private static boolean isAboutZ(MeasurementModel kind, Network network) {
    return kind.kind().isVector()
        ? kind.quantity() == Quantity.ANGLE && kind.freedom(network.dimension()) == 1
        : kind.label().equals("turn");
  }

  /** The size that the bulk of these values stay below. */
  private static double bulkOf(double[] values) {
    int beyond = values.length - (int) (BULK * values.length);
    Queue<Double> largest = new PriorityQueue<>();
    for (double value : values) {
      if (largest.size() < beyond) {
        largest.add(Math.abs(value));
      } else if (Math.abs(value) > largest.element()) {
        largest.remove();
        largest.add(Math.abs(value));
      }
    }
    return largest.element();
  }

  private static int[] counts(double[] values, double low, double high) {
    int[] counts = new int[BINS];
    for (double value : values) {
      counts[(int) Math.max(0, Math.min(BINS - 1, BINS * (value - low) / (high - low)))]++;
    }
    return counts;
  }
}
