package org.mixloc.files;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.log.KnownPaths;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/**
 * A table of anchors or true positions that may have times. It is checked whole, and then read a
 * second time, only as far as the paths are asked for.
 */
final class PathsFile implements AutoCloseable {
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
  private Stream<Row> rows = Stream.empty();
  private boolean inOrder = true;

  PathsFile(PointsFile file, boolean anchors, NetworkFiles options, Findings findings) {
    this.file = file;
    this.anchors = anchors;
    timePlace = LogClock.placeIn(file.table.header(), options.columns());
    LogClock clock = new LogClock(file.table, timePlace);
    file.read(findings, anchors, (row, place) -> check(sample(row, place, clock)));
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
    LogClock clock = new LogClock(file.table, timePlace);
    rows = file.table.rows();
    return new KnownPaths(
        rows.filter(row -> file.counts(row, anchors))
            .map(row -> sample(row, file.place(row), clock))
            .iterator(),
        lastTimes,
        inOrder);
  }

  @Override
  public void close() {
    rows.close();
  }

  private KnownPaths.Sample sample(Row row, Point place, LogClock clock) {
    return new KnownPaths.Sample(
        file.id(row), clock.isMissing(row) ? Double.NaN : clock.read(row), place);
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
}
