package org.mixloc.report;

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
import java.util.stream.Stream;
import org.mixloc.api.Result;
import org.mixloc.json.JsonObject;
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

  static Stream<JsonObject> of(Result result, List<Integer> nodes) {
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
    return byKind.entrySet().stream().map(kind -> bins(kind.getKey(), network, kind.getValue()));
  }

  /** A vector's residual is a size, so its axis starts at zero. */
  private static JsonObject bins(MeasurementModel kind, Network network, Samples samples) {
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
    double rms = Math.sqrt(Arrays.stream(kept).map(it -> it * it).average().orElse(Double.NaN));
    return new JsonObject()
        .put("kind", kind.label())
        .put("unit", unit.label())
        .put("low", unit.factor() * low)
        .put("high", unit.factor() * high)
        .put("rms", unit.factor() * rms)
        .put("kept", counts(kept, low, high))
        .put("rejected", counts(rejected, low, high))
        .put("rows", samples.largest.stream().map(fitted -> row(fitted, network, unit)));
  }

  private static JsonObject row(Fitted fitted, Network network, ShownUnit unit) {
    Readings rows = network.readings(fitted.node());
    IntStream nodes = IntStream.of(fitted.node(), rows.to(fitted.row()), rows.to2(fitted.row()));
    return new JsonObject()
        .put("ids", nodes.filter(node -> node >= 0).mapToObj(network::id).map(Scene::shortId))
        .put("line", rows.line(fitted.row()))
        .put("residual", (float) (unit.factor() * fitted.residual()))
        .put("rejected", fitted.rejected());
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
