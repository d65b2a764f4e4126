package org.mixloc.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Frame;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Orientation;
import org.mixloc.api.Progress;
import org.mixloc.api.SolveOptions;
import org.mixloc.json.JsonObject;
import org.mixloc.measurement.Models;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;

/**
 * A network and its run's reports for the page. Positions are relative to an origin inside the
 * network, so that single precision serves for coordinates near ten million.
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

  /** The sample. There are no results, no order of badness and no advice while the run goes on. */
  JsonObject nodes(
      Sample sample,
      List<NodeResult> results,
      List<Integer> worstFirst,
      Map<String, List<String>> advice) {
    int[] ranks = new int[network.size()];
    IntStream.range(0, worstFirst.size()).forEach(rank -> ranks[worstFirst.get(rank)] = rank);
    List<JsonObject> nodes = new ArrayList<>();
    for (int node : sample.nodes()) {
      JsonObject json = describe(node);
      if (results.isEmpty()) {
        Point anchor = anchorFree ? null : network.anchor(node);
        json.put("status", anchor == null ? "estimating" : Status.ANCHOR.label())
            .put("at", shown(anchor));
      } else {
        List<String> partners = advice.getOrDefault(network.id(node), List.of());
        json.put("rank", ranks[node])
            .put("advice", partners.isEmpty() ? null : partners.stream().map(Scene::shortId))
            .putAll(finished(results.get(node), anchorFree ? null : network.truth(node)));
      }
      nodes.add(json);
    }
    long ends = IntStream.range(0, network.size()).mapToLong(network.links()::degree).sum();
    JsonObject scene =
        new JsonObject()
            .put("origin", origin)
            .put("unit", Words.lengthUnit(network))
            .put("compass", provenance.flatMap(Provenance::compass))
            .put("nodeCount", network.size())
            .put("linkCount", ends / 2)
            .put("sampled", nodes.size() < network.size())
            .put("framed", sample.framed())
            .put("nodes", nodes)
            .put("links", sample.links())
            .put("rejected", sample.rejected())
            .put("advised", sample.pairs(advice))
            .put("clockwise", Histograms.isClockwise(network));
    return new JsonObject().put("dimension", network.dimension()).put("scene", scene);
  }

  /** Where {@code apart} holds for some nodes, their error stands beside that of all. */
  Stream<JsonObject> reports(List<Progress> reports, IntPredicate apart) {
    return reports.stream()
        .map(
            report ->
                new JsonObject()
                    .put("round", report.round())
                    .put("seconds", report.seconds())
                    .put("phase", report.phase())
                    .put("residual", report.residual())
                    .put("error", report.error())
                    .put("placed", report.placed())
                    .put("sent", report.traffic().sent())
                    .put("remote", report.traffic().remote())
                    .put("lost", report.traffic().lost())
                    .put("dropped", report.traffic().dropped())
                    .put("events", report.events())
                    .put("frame", report.frame().map(this::floats))
                    .put("localized", report.frame().map(frame -> errorOf(frame, apart))));
  }

  static String shortId(String id) {
    return cut(id, MOST_ID_LETTERS);
  }

  private @Nullable Point shown(@Nullable Point place) {
    return place != null && place.isFinite() ? place.minus(origin) : null;
  }

  private JsonObject finished(NodeResult node, @Nullable Point truth) {
    Point position = node.position().orElse(node.status() == Status.UNLOCALIZED ? truth : null);
    Optional<Point> place =
        provenance
            .flatMap(Provenance::georeference)
            .flatMap(earth -> node.position().filter(Point::isFinite).map(earth::geographic))
            .map(it -> new Point(it.latitude(), it.longitude(), it.altitude()));
    // The error of a node that may be somewhere else has no size.
    boolean sized = node.status() != Status.AMBIGUOUS;
    boolean free = node.status() != Status.ANCHOR;
    Optional<Stream<Float>> covariance =
        node.covariance()
            .filter(it -> sized && Double.isFinite(it.trace()))
            .map(it -> singles(it.xx(), it.xy(), it.xz(), it.yy(), it.yz(), it.zz()));
    List<Orientation> axes = node.orientations();
    return new JsonObject()
        .put("status", node.status().label())
        .put("jvm", node.jvm())
        .put("at", shown(position))
        .put("place", place)
        .put("covariance", covariance)
        .put("error", free ? node.error() : null)
        .put("sigma", free && sized ? node.sigma() : null)
        .put("headings", axes.isEmpty() ? null : axes.stream().flatMap(Scene::heading))
        .putAny("reason", cut(node.reason(), MOST_REASON_LETTERS));
  }

  private static Stream<Float> heading(Orientation axes) {
    Point ahead = axes.rotation().apply(Point.axis(0));
    return singles(ahead.x(), ahead.y(), ahead.z(), axes.sigma());
  }

  private static Stream<Float> singles(double... numbers) {
    return Arrays.stream(numbers).mapToObj(number -> (float) number);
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

  private JsonObject describe(int node) {
    Readings rows = network.readings(node);
    List<String> kinds =
        IntStream.range(0, rows.size())
            .map(row -> Models.number(rows, row))
            .distinct()
            .sorted()
            .mapToObj(kind -> Models.of(kind).label())
            .toList();
    String kind = kinds.isEmpty() ? whyNoRows(node) : kinds.size() == 1 ? kinds.get(0) : "several";
    return new JsonObject()
        .put("id", shortId(network.id(node)))
        .put("kind", kind)
        .put("kinds", kinds.size() > 1 ? String.join(", ", kinds) : null)
        .put("links", network.links().degree(node));
  }

  /** A node with links and no rows is measured by others, or a worker holds its rows. */
  private String whyNoRows(int node) {
    boolean named =
        Arrays.stream(network.links().neighbours(node))
            .anyMatch(other -> network.readings(other).size() > 0);
    return named ? "by others" : network.links().degree(node) > 0 ? "at a worker" : "none";
  }

  private static String cut(String text, int letters) {
    return text.codePointCount(0, text.length()) <= letters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
  }
}
