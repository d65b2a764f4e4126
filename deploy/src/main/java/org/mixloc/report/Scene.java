package org.mixloc.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Frame;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Orientation;
import org.mixloc.api.Progress;
import org.mixloc.api.SolveOptions;
import org.mixloc.measurement.Models;
import org.mixloc.network.Covariance;
import org.mixloc.network.Geographic;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;

/**
 * Writes a network and its run's reports for the page. Positions are relative to an origin inside
 * the network, so that single precision serves for coordinates near ten million.
 */
final class Scene {
  /** Longer ids and reasons are cut, so that they cannot swell the page. */
  private static final int MOST_ID_LETTERS = 80;

  private static final int MOST_REASON_LETTERS = 400;

  private final Network network;
  private final boolean anchorFree;
  private final Point origin;
  private final Optional<Provenance> provenance;

  Scene(Network network, SolveOptions options) {
    this.network = network;
    this.anchorFree = options.anchorFree();
    this.origin =
        IntStream.range(0, anchorFree ? 0 : network.size())
            .mapToObj(network::anchor)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(
                () -> anchorFree ? Point.ZERO : new Point(anyGiven(0), anyGiven(1), anyGiven(2)));
    provenance = network.provenance().filter(it -> !anchorFree);
  }

  /** A coordinate of the datum or of a fix, which tie a network that has no anchor. */
  private double anyGiven(int axis) {
    return IntStream.range(0, network.size())
        .boxed()
        .flatMap(
            node -> {
              Readings rows = network.readings(node);
              return Stream.concat(
                  Stream.ofNullable(network.datum(node)),
                  IntStream.range(0, rows.size())
                      .filter(row -> !rows.kind(row).hasTarget())
                      .mapToObj(rows::vector));
            })
        .mapToDouble(place -> place.get(axis))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  /**
   * Writes the sample. There are no results, no order of badness and no advice while the run goes
   * on.
   */
  void writeNodes(
      JsonGenerator json,
      Sample sample,
      List<NodeResult> results,
      List<Integer> worstFirst,
      Map<String, List<String>> advice)
      throws IOException {
    int[] ranks = new int[network.size()];
    IntStream.range(0, worstFirst.size()).forEach(rank -> ranks[worstFirst.get(rank)] = rank);
    List<Integer> nodes = sample.nodes();
    json.writeNumberField("dimension", network.dimension());
    json.writeObjectFieldStart("scene");
    writePoint(json, "origin", origin);
    json.writeStringField("unit", Words.lengthUnit(network));
    Optional<String> compass = provenance.flatMap(Provenance::compass);
    if (compass.isPresent()) {
      json.writeStringField("compass", compass.get());
    }
    json.writeNumberField("nodeCount", network.size());
    json.writeNumberField(
        "linkCount",
        IntStream.range(0, network.size()).mapToLong(network.links()::degree).sum() / 2);
    json.writeBooleanField("sampled", nodes.size() < network.size());
    json.writeNumberField("framed", sample.framed());
    json.writeArrayFieldStart("nodes");
    for (int node : nodes) {
      json.writeStartObject();
      json.writeStringField("id", shortId(network.id(node)));
      writeKinds(json, node);
      json.writeNumberField("links", network.links().degree(node));
      if (results.isEmpty()) {
        writeRunning(json, anchorFree ? null : network.anchor(node));
      } else {
        json.writeNumberField("rank", ranks[node]);
        List<String> partners = advice.getOrDefault(network.id(node), List.of());
        if (!partners.isEmpty()) {
          Json.strings(json, "advice", partners.stream().map(Scene::shortId).toList());
        }
        writeFinished(json, results.get(node), anchorFree ? null : network.truth(node));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    Json.integers(json, "links", sample.links());
    Json.integers(json, "rejected", sample.rejected());
    Json.integers(json, "advised", sample.pairs(advice));
    json.writeBooleanField("clockwise", Histograms.isClockwise(network));
    json.writeEndObject();
  }

  /** Where {@code apart} holds for some nodes, their error is written beside that of all. */
  void writeReports(JsonGenerator json, List<Progress> reports, IntPredicate apart)
      throws IOException {
    json.writeArrayFieldStart("reports");
    for (Progress report : reports) {
      json.writeStartObject();
      json.writeNumberField("round", report.round());
      json.writeNumberField("seconds", report.seconds());
      json.writeStringField("phase", report.phase());
      Json.number(json, "residual", report.residual());
      Json.number(json, "error", report.error());
      json.writeNumberField("placed", report.placed());
      json.writeNumberField("sent", report.traffic().sent());
      json.writeNumberField("remote", report.traffic().remote());
      json.writeNumberField("lost", report.traffic().lost());
      json.writeNumberField("dropped", report.traffic().dropped());
      Json.strings(json, "events", report.events());
      if (report.frame().isPresent()) {
        json.writeBinaryField("frame", floats(report.frame().get()));
        Json.number(json, "localized", errorOf(report.frame().get(), apart));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static String shortId(String id) {
    return cut(id, MOST_ID_LETTERS);
  }

  private void writeRunning(JsonGenerator json, @Nullable Point anchor) throws IOException {
    json.writeStringField("status", anchor == null ? "estimating" : Status.ANCHOR.label());
    if (anchor != null) {
      writePoint(json, "at", anchor.minus(origin));
    }
  }

  private void writeFinished(JsonGenerator json, NodeResult node, @Nullable Point truth)
      throws IOException {
    json.writeStringField("status", node.status().label());
    json.writeNumberField("jvm", node.jvm());
    Point position = node.position().orElse(node.status() == Status.UNLOCALIZED ? truth : null);
    if (position != null && position.isFinite()) {
      writePoint(json, "at", position.minus(origin));
    }
    Optional<Geographic> place =
        provenance
            .flatMap(Provenance::georeference)
            .flatMap(earth -> node.position().filter(Point::isFinite).map(earth::geographic));
    if (place.isPresent()) {
      writePoint(
          json,
          "place",
          new Point(place.get().latitude(), place.get().longitude(), place.get().altitude()));
    }
    // The error of a node that may be somewhere else has no size.
    boolean sized = node.status() != Status.AMBIGUOUS;
    Covariance spread = node.covariance().filter(it -> Double.isFinite(it.trace())).orElse(null);
    if (spread != null && sized) {
      json.writeArrayFieldStart("covariance");
      for (double entry :
          new double[] {
            spread.xx(), spread.xy(), spread.xz(), spread.yy(), spread.yz(), spread.zz()
          }) {
        json.writeNumber((float) entry);
      }
      json.writeEndArray();
    }
    if (node.status() != Status.ANCHOR) {
      Json.number(json, "error", node.error().orElse(Double.NaN));
      Json.number(json, "sigma", sized ? node.sigma().orElse(Double.NaN) : Double.NaN);
    }
    if (!node.orientations().isEmpty()) {
      json.writeArrayFieldStart("headings");
      for (Orientation axes : node.orientations()) {
        Point ahead = axes.rotation().apply(Point.axis(0));
        for (double number : new double[] {ahead.x(), ahead.y(), ahead.z(), axes.sigma()}) {
          json.writeNumber((float) number);
        }
      }
      json.writeEndArray();
    }
    if (!node.reason().isEmpty()) {
      json.writeStringField("reason", cut(node.reason(), MOST_REASON_LETTERS));
    }
  }

  private double errorOf(Frame frame, IntPredicate counted) {
    double sum = 0;
    int count = 0;
    for (int index = 0; index < frame.size(); index++) {
      Point truth = counted.test(frame.node(index)) ? network.truth(frame.node(index)) : null;
      if (truth != null && frame.position(index).isPresent()) {
        Point miss = frame.position(index).get().minus(truth);
        sum += miss.dot(miss);
        count++;
      }
    }
    return count == 0 ? Double.NaN : Math.sqrt(sum / count);
  }

  /** Three little-endian floats a node; NaN for a node that has no estimate. */
  private byte[] floats(Frame frame) {
    Point nowhere = new Point(Double.NaN, Double.NaN, Double.NaN);
    ByteBuffer bytes =
        ByteBuffer.allocate(3 * Float.BYTES * frame.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (int index = 0; index < frame.size(); index++) {
      Point point = frame.position(index).orElse(nowhere).minus(origin);
      bytes.putFloat((float) point.x()).putFloat((float) point.y()).putFloat((float) point.z());
    }
    return bytes.array();
  }

  private void writeKinds(JsonGenerator json, int node) throws IOException {
    Readings rows = network.readings(node);
    Set<Integer> measured = new TreeSet<>();
    for (int row = 0; row < rows.size(); row++) {
      measured.add(Models.number(rows, row));
    }
    List<String> kinds = measured.stream().map(kind -> Models.of(kind).label()).toList();
    json.writeStringField(
        "kind", kinds.isEmpty() ? whyNoRows(node) : kinds.size() == 1 ? kinds.get(0) : "several");
    if (kinds.size() > 1) {
      json.writeStringField("kinds", String.join(", ", kinds));
    }
  }

  /** A node with links and no rows is measured by others, or a worker holds its rows. */
  private String whyNoRows(int node) {
    boolean named =
        Arrays.stream(network.links().neighbours(node))
            .anyMatch(other -> network.readings(other).size() > 0);
    return named ? "by others" : network.links().degree(node) > 0 ? "at a worker" : "none";
  }

  private static void writePoint(JsonGenerator json, String name, Point point) throws IOException {
    json.writeFieldName(name);
    json.writeArray(new double[] {point.x(), point.y(), point.z()}, 0, 3);
  }

  private static String cut(String text, int letters) {
    return text.codePointCount(0, text.length()) <= letters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
  }
}
