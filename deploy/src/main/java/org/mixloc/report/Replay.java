package org.mixloc.report;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackedNode;
import org.mixloc.json.JsonObject;
import org.mixloc.network.Covariance;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/**
 * What a page shows of a tracking run, in bounded memory: the latest frames, and ever fewer of the
 * earlier ones, for a sample of the nodes. Any thread may use it.
 */
public final class Replay implements Consumer<TrackFrame> {
  private static final int MOST_NODES = 400;
  private static final int MOST_FRAMES = 4_000;
  private static final int MOST_POINTS = 60_000;
  private static final int LATEST_FRAMES = 100;

  /**
   * One frame.
   *
   * @param error the root mean square over all localized nodes, as is {@code sigma}
   * @param points for each shown node that has a position: its index in the ids, its status, its
   *     position from the centre, and its covariance by rows up to the diagonal
   */
  public record Moment(
      long number,
      double time,
      String label,
      int nodes,
      int localized,
      double error,
      double sigma,
      float[] points) {}

  private final TrackLog log;
  private final Map<String, Integer> shown = new LinkedHashMap<>();
  private final Deque<Moment> latest = new ArrayDeque<>();
  private final List<Moment> overview = new ArrayList<>();
  private @Nullable Point centre;
  private long count;
  private long stride = 1;
  private int mostNodes;

  public Replay(TrackLog log) {
    this.log = log;
    centre = anchors(log.site()).findFirst().map(log.site()::anchor).orElse(null);
  }

  @Override
  public synchronized void accept(TrackFrame frame) {
    if (frame.nodes().isEmpty()) {
      return;
    }
    mostNodes = Math.max(mostNodes, frame.nodes().size());
    List<TrackedNode> localized =
        frame.nodes().stream().filter(node -> node.status() == Status.LOCALIZED).toList();
    Moment moment =
        new Moment(
            count,
            frame.time(),
            log.spell(frame.time()),
            (int) frame.nodes().stream().filter(node -> node.status() != Status.ANCHOR).count(),
            localized.size(),
            rootMeanSquare(localized, TrackedNode::error),
            rootMeanSquare(localized, TrackedNode::sigma),
            points(frame.nodes()));
    latest.addLast(moment);
    if (latest.size() > LATEST_FRAMES) {
      latest.removeFirst();
    }
    if (count++ % stride == 0) {
      overview.add(moment);
    }
    if (overview.size() > Math.min(MOST_FRAMES, MOST_POINTS / Math.max(1, shown.size()))) {
      stride *= 2;
      overview.removeIf(kept -> kept.number() % stride != 0);
    }
  }

  public synchronized Optional<Moment> last() {
    return Optional.ofNullable(latest.peekLast());
  }

  Network site() {
    return log.site();
  }

  /** The whole run so far. */
  synchronized JsonObject whole() {
    List<Moment> all = new ArrayList<>(overview);
    last().filter(moment -> moment.number() % stride != 0).ifPresent(all::add);
    return toJson(all);
  }

  /** The latest frames, from this number on. */
  synchronized JsonObject from(long first) {
    return toJson(latest.stream().filter(moment -> moment.number() >= first).toList());
  }

  private JsonObject toJson(List<Moment> moments) {
    Network site = site();
    Point from = Objects.requireNonNullElse(centre, Point.ZERO);
    Function<Integer, JsonObject> anchor =
        node ->
            new JsonObject()
                .put("id", site.id(node))
                .put("at", requireNonNull(site.anchor(node)).minus(from));
    return new JsonObject()
        .put("next", count)
        .put("dimension", site.dimension())
        .put("nodeCount", mostNodes)
        .put("unit", Words.lengthUnit(site))
        .put("centre", from)
        .put("ids", List.copyOf(shown.keySet()))
        .put("statuses", Arrays.stream(Status.values()).map(Status::label))
        .put("anchors", anchors(site).limit(MOST_NODES).map(anchor))
        .put("frames", moments.stream().map(Replay::toJson));
  }

  private static JsonObject toJson(Moment moment) {
    return new JsonObject()
        .put("time", moment.time())
        .put("label", moment.label())
        .put("nodes", moment.nodes())
        .put("localized", moment.localized())
        .put("error", moment.error())
        .put("sigma", moment.sigma())
        .put("points", moment.points());
  }

  private float[] points(List<TrackedNode> nodes) {
    int dimension = site().dimension();
    int every = 1 + (nodes.size() - 1) / MOST_NODES;
    FloatBuffer points = FloatBuffer.allocate(MOST_NODES * (2 + dimension * (dimension + 3) / 2));
    for (int index = 0; index < nodes.size(); index++) {
      TrackedNode node = nodes.get(index);
      if (index % every == 0 && shown.size() < MOST_NODES) {
        shown.putIfAbsent(node.id(), shown.size());
      }
      Integer number = shown.get(node.id());
      if (number != null && node.position().isPresent()) {
        centre = Objects.requireNonNullElse(centre, node.position().get());
        Point at = node.position().get().minus(centre);
        Covariance covariance = node.covariance().orElse(new Covariance(0, 0, 0));
        points.put(number).put(node.status().ordinal());
        IntStream.range(0, dimension).forEach(axis -> points.put((float) at.get(axis)));
        for (int row = 0; row < dimension; row++) {
          for (int column = 0; column <= row; column++) {
            points.put((float) covariance.get(row, column));
          }
        }
      }
    }
    return Arrays.copyOf(points.array(), points.position());
  }

  private static Stream<Integer> anchors(Network site) {
    return IntStream.range(0, site.size()).filter(node -> site.anchor(node) != null).boxed();
  }

  private static double rootMeanSquare(
      List<TrackedNode> nodes, Function<TrackedNode, OptionalDouble> value) {
    return Math.sqrt(
        nodes.stream()
            .flatMapToDouble(node -> value.apply(node).stream())
            .map(one -> one * one)
            .average()
            .orElse(Double.NaN));
  }
}
