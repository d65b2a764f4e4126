package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Calibration;
import org.mixloc.track.message.JudgedRow;
import org.mixloc.track.message.TrackEstimate;

/**
 * Gathers the nodes' estimates into frames, scores them, and hands them out in the order of time.
 */
final class FrameAssembly {
  /** A run keeps so many warnings for its report; a listener gets them all. */
  private static final int MOST_WARNINGS = 30;

  /** A step that is yet to be handed out: who was there, and what has come of them. */
  private record Open(double time, List<String> ids, Map<String, TrackEstimate> estimates) {}

  final TrackReport.Tally tally = new TrackReport.Tally();
  private final ReadingLog log;
  private final Consumer<StepFrame> listener;
  private final TreeMap<Long, Open> open = new TreeMap<>();
  private final List<JudgedRow> rows = new ArrayList<>();
  private final List<String> fresh = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private List<StepFrame.Entry> last = List.of();
  private List<Bulletin> latest = List.of();
  private long unlisted;
  private double latestTime = Double.NEGATIVE_INFINITY;

  FrameAssembly(ReadingLog log, Consumer<StepFrame> listener) {
    this.log = log;
    this.listener = listener;
  }

  /** The free nodes of the last frame. */
  List<StepFrame.Entry> last() {
    return last.stream().filter(entry -> entry.status() != Status.ANCHOR).toList();
  }

  List<String> warnings() {
    return unlisted == 0
        ? warnings
        : Stream.concat(
                warnings.stream(),
                Stream.of("there were " + unlisted + " more warnings of links and clocks"))
            .toList();
  }

  void warn(String warning) {
    fresh.add(warning);
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    } else {
      unlisted++;
    }
  }

  /** Expects the estimates of these nodes for a step that has this time. */
  void open(long step, double time, List<String> ids) {
    open.put(step, new Open(time, ids, new HashMap<>()));
  }

  /** Takes what the nodes have reported at this time. */
  void take(List<Bulletin> bulletins, double time) {
    bulletins.stream()
        .filter(bulletin -> !bulletin.warnings().isEmpty())
        .sorted(Comparator.comparing(Bulletin::id))
        .forEach(bulletin -> warn(bulletin, time));
    bulletins.forEach(this::take);
    latest = bulletins.isEmpty() ? latest : bulletins;
  }

  /** The median of what the nodes take off their ranges. */
  RangeCorrection bias() {
    double offset = median(bulletin -> bulletin.bias().offset());
    return Double.isNaN(offset)
        ? RangeCorrection.NONE
        : Calibration.found(offset, median(bulletin -> bulletin.bias().scale())).correction();
  }

  double acceleration() {
    return median(Bulletin::acceleration);
  }

  /** Takes the warnings that a node has reported at this time. */
  void warn(Bulletin bulletin, double time) {
    bulletin.warnings().forEach(warning -> warn("at " + log.spell(time) + ", " + warning));
  }

  /** Takes a node's estimates and rows. */
  void take(Bulletin bulletin) {
    for (TrackEstimate estimate : bulletin.estimates()) {
      Open frame = open.get(estimate.step());
      if (frame != null) {
        frame.estimates.put(bulletin.id(), estimate);
      }
    }
    tally.rejected += bulletin.rows().stream().filter(row -> row.fit().rejected()).count();
    rows.addAll(bulletin.rows());
  }

  /** Hands out the frames up to this step. */
  void release(long upTo) {
    while (!open.isEmpty() && open.firstKey() <= upTo) {
      Map.Entry<Long, Open> next = open.pollFirstEntry();
      last = entries(next.getKey(), next.getValue());
      tally.frames++;
      hand(next.getValue().time, last);
    }
  }

  /** Hands out what has come since the last frame, in one with no nodes. */
  void releaseRest(double time) {
    if (!rows.isEmpty() || !fresh.isEmpty()) {
      hand(time, List.of());
    }
  }

  /** Hands out the warnings that have arisen, where there may be no frame for a long time. */
  void releaseWarnings() {
    if (!fresh.isEmpty()) {
      hand(Double.isFinite(latestTime) ? latestTime : 0, List.of());
    }
  }

  private double median(ToDoubleFunction<Bulletin> number) {
    double[] values =
        latest.stream()
            .filter(bulletin -> !Double.isNaN(bulletin.acceleration()))
            .mapToDouble(number)
            .sorted()
            .toArray();
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }

  private void hand(double time, List<StepFrame.Entry> entries) {
    StepFrame frame =
        new StepFrame(
            time,
            entries,
            rows.stream().sorted(Comparator.comparingInt(row -> row.fit().line())).toList(),
            List.copyOf(fresh));
    rows.clear();
    fresh.clear();
    listener.accept(frame);
  }

  private List<StepFrame.Entry> entries(long step, Open frame) {
    // After the clock has gone back, a time no longer says which truth is meant.
    boolean scored = frame.time > latestTime;
    latestTime = Math.max(latestTime, frame.time);
    List<StepFrame.Entry> entries = new ArrayList<>(frame.ids.size());
    for (String id : frame.ids) {
      TrackEstimate estimate = frame.estimates.get(id);
      estimate = estimate == null ? TrackEstimate.unlocalized(step) : estimate;
      Point position = estimate.position();
      boolean free = estimate.status() != Status.ANCHOR;
      Point truth =
          position != null && free && scored ? log.truth().at(id, frame.time, false) : null;
      StepFrame.Entry entry =
          new StepFrame.Entry(
              id,
              estimate,
              truth == null || position == null ? Double.NaN : truth.distance(position));
      entries.add(entry);
      if (free) {
        tally.add(entry);
      }
    }
    return Collections.unmodifiableList(entries);
  }
}
