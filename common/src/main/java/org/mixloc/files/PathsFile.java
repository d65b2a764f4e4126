package org.mixloc.files;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.log.KnownPaths;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/**
 * A table of anchors or true positions that may have times. It is checked whole, and then read a
 * second time on a thread of its own, only as far as the paths are asked for.
 */
final class PathsFile implements AutoCloseable {
  private static final int CHUNK = 1_024;

  /** What the check found of one id. */
  private static final class Extent {
    final Point first;
    double last;
    boolean moves;

    Extent(Point first, double time) {
      this.first = first;
      last = time;
    }
  }

  private final PointsFile file;
  private final boolean anchors;
  private final int timePlace;
  private final Map<String, Extent> extents = new LinkedHashMap<>();
  private final BlockingQueue<List<KnownPaths.Sample>> chunks = new ArrayBlockingQueue<>(2);
  private final Thread reader = new Thread(this::readAgain, "mixloc-paths");
  private boolean inOrder = true;

  PathsFile(PointsFile file, boolean anchors, NetworkFiles options, Findings findings) {
    this.file = file;
    this.anchors = anchors;
    timePlace = LogClock.placeIn(file.table().header(), options.columns());
    read(findings, this::check);
  }

  /** The anchors that stay in one place. */
  Map<String, Point> still() {
    Map<String, Point> places = new LinkedHashMap<>();
    extents.forEach(
        (id, extent) -> places.compute(id, (unused, none) -> extent.moves ? null : extent.first));
    return places;
  }

  /** The anchors that move, or all true paths. */
  KnownPaths paths() {
    Map<String, Double> lastTimes = new LinkedHashMap<>();
    extents.forEach(
        (id, extent) ->
            lastTimes.compute(id, (unused, none) -> extent.moves || !anchors ? extent.last : null));
    if (!lastTimes.isEmpty()) {
      reader.setDaemon(true);
      reader.start();
    }
    return new KnownPaths(samples(), lastTimes, inOrder);
  }

  @Override
  public void close() {
    reader.interrupt();
  }

  private void check(KnownPaths.Sample sample) {
    Extent extent =
        extents.computeIfAbsent(sample.id(), id -> new Extent(sample.position(), sample.time()));
    boolean elsewhere = extent.first.distance(sample.position()) > 0;
    if (elsewhere && Double.isNaN(sample.time() + extent.last)) {
      throw new InputException(
          Findings.quote(sample.id())
              + " is at two places; give each of its rows a time, or keep one");
    }
    extent.moves |= elsewhere;
    inOrder &= !(sample.time() < extent.last);
    extent.last = Math.max(extent.last, sample.time());
  }

  private void read(Findings findings, Consumer<KnownPaths.Sample> sink) {
    LogClock clock = timePlace < 0 ? null : new LogClock(file.table(), timePlace);
    double[] time = {Double.NaN};
    file.table()
        .beforeEachRow(
            row -> time[0] = clock == null || clock.isMissing(row) ? Double.NaN : clock.read(row));
    BiConsumer<String, Point> timed =
        (id, place) -> sink.accept(new KnownPaths.Sample(id, time[0], place));
    if (anchors) {
      file.readAnchors(findings, timed);
    } else {
      file.readKnown(findings, timed);
    }
  }

  private void readAgain() {
    List<KnownPaths.Sample> chunk = new ArrayList<>();
    try {
      try {
        read(
            new Findings(),
            sample -> {
              chunk.add(sample);
              if (chunk.size() == CHUNK) {
                hand(chunk);
              }
            });
      } catch (InputException changedSinceTheCheck) {
        // The paths end where the file now does.
      }
      if (!chunk.isEmpty()) {
        hand(chunk);
      }
      hand(chunk);
    } catch (CancellationException closed) {
      chunks.clear();
    }
  }

  /** An empty chunk is the end. */
  private void hand(List<KnownPaths.Sample> chunk) {
    try {
      chunks.put(List.copyOf(chunk));
      chunk.clear();
    } catch (InterruptedException closed) {
      throw new CancellationException();
    }
  }

  private Iterator<KnownPaths.Sample> samples() {
    return Stream.generate(this::take)
        .takeWhile(chunk -> !chunk.isEmpty())
        .flatMap(List::stream)
        .iterator();
  }

  private List<KnownPaths.Sample> take() {
    try {
      return chunks.take();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return List.of();
    }
  }
}
