package org.mixloc.tracking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Covariance;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;
import org.mixloc.protocol.Outcome;
import org.mixloc.track.NodeNews;
import org.mixloc.track.StepEstimate;

/**
 * Gathers the nodes' estimates into frames, scores them, and hands them out in the order of time.
 */
final class FrameAssembly {
  /** A node that has no place, and has not been heard for this many beats, is left out. */
  private static final int LISTED_BEATS = 60;

  final TrackReport.Tally tally = new TrackReport.Tally();
  private final ReadingLog log;
  private final TimeGrid grid;
  private final TrackedNetwork nodes;
  private final Point origin;
  private final Consumer<StepFrame> listener;

  /** The steps that are yet to be handed out, each with what has come for it, by node. */
  private final TreeMap<Integer, Map<Integer, StepEstimate>> open = new TreeMap<>();

  private final Map<String, StepFrame.Entry> last = new TreeMap<>(Network.idOrder());
  private final List<StepFrame.Row> rows = new ArrayList<>();
  private List<TrackedNetwork.Entry> inOrder = List.of();

  FrameAssembly(
      ReadingLog log,
      TimeGrid grid,
      TrackedNetwork nodes,
      Point origin,
      Consumer<StepFrame> listener) {
    this.log = log;
    this.grid = grid;
    this.nodes = nodes;
    this.origin = origin;
    this.listener = listener;
  }

  List<StepFrame.Entry> last() {
    return List.copyOf(last.values());
  }

  /** Expects estimates of a step that has just been fed. */
  void open(int step) {
    if (step % grid.stride() == 0) {
      Map<Integer, StepEstimate> estimates = new HashMap<>();
      open.put(step, estimates);
      for (TrackedNetwork.Entry entry : nodes.entries()) {
        if (entry.anchor && entry.moves) {
          Point at = requireNonNull(entry.courseAt(step)).position();
          estimates.put(
              entry.number,
              new StepEstimate(entry.number, step, at, new Covariance(0, 0, 0), true));
        }
      }
    }
  }

  void take(NodeNews news) {
    for (StepEstimate estimate : news.estimates()) {
      Map<Integer, StepEstimate> estimates = open.get(estimate.step());
      if (estimates != null) {
        estimates.put(estimate.node(), estimate);
      }
    }
    for (Outcome.FittedRow row : news.rows()) {
      tally.rejected += row.rejected() ? 1 : 0;
      rows.add(new StepFrame.Row(idOf(news.node()), idOf(row.to()), idOf(row.to2()), row));
    }
  }

  /** Hands out the frames up to this step. */
  void release(int upTo) {
    while (!open.isEmpty() && open.firstKey() <= upTo) {
      Map.Entry<Integer, Map<Integer, StepEstimate>> next = open.pollFirstEntry();
      listener.accept(frame(next.getKey(), next.getValue()));
      tally.frames++;
    }
  }

  /** Hands out the rows that were settled after the last frame, in one with no nodes. */
  void releaseRows(int step) {
    if (!rows.isEmpty()) {
      listener.accept(new StepFrame(grid.timeOf(step), List.of(), takeRows()));
    }
  }

  private StepFrame frame(int step, Map<Integer, StepEstimate> estimates) {
    if (inOrder.size() < nodes.entries().size()) {
      inOrder =
          nodes.entries().stream()
              .sorted(Comparator.comparing(node -> node.id, Network.idOrder()))
              .toList();
    }
    double time = grid.timeOf(step);
    List<StepFrame.Entry> entries = new ArrayList<>();
    for (TrackedNetwork.Entry node : inOrder) {
      StepEstimate estimate = estimates.get(node.number);
      boolean expected =
          !node.anchor
              && node.firstHeard <= step
              && node.lastHeard > step - LISTED_BEATS * grid.beat();
      if (estimate != null || expected) {
        StepFrame.Entry entry = entry(node.id, time, estimate);
        entries.add(entry);
        if (entry.status() != Status.ANCHOR) {
          tally.add(entry);
          last.put(node.id, entry);
        }
      }
    }
    return new StepFrame(time, Collections.unmodifiableList(entries), takeRows());
  }

  private List<StepFrame.Row> takeRows() {
    List<StepFrame.Row> taken =
        rows.stream().sorted(Comparator.comparingInt(row -> row.fit().line())).toList();
    rows.clear();
    return taken;
  }

  private StepFrame.Entry entry(String id, double time, @Nullable StepEstimate estimate) {
    if (estimate == null) {
      return new StepFrame.Entry(id, Status.UNLOCALIZED, null, null, Double.NaN);
    }
    Point position = estimate.position().plus(origin);
    if (estimate.covariance().trace() == 0) {
      return new StepFrame.Entry(id, Status.ANCHOR, position, null, Double.NaN);
    }
    position = new Point(position.x(), position.y(), log.site().height().orElse(position.z()));
    Point truth = log.truth().at(id, time, false);
    return new StepFrame.Entry(
        id,
        estimate.sure() ? Status.LOCALIZED : Status.AMBIGUOUS,
        position,
        estimate.covariance(),
        truth == null ? Double.NaN : truth.distance(position));
  }

  private String idOf(int node) {
    return node == Readings.NO_TARGET ? "" : nodes.get(node).id;
  }
}
