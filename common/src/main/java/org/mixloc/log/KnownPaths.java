package org.mixloc.log;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/**
 * Positions that are given at some times, and joined by straight lines. It is asked at rising
 * times, and reads its samples only as far as it must.
 */
public final class KnownPaths {
  /** A time of NaN says that the node is always there. */
  public record Sample(String id, double time, Point position) {}

  private final Iterator<Sample> samples;
  private final Map<String, Double> lastTimes;
  private final boolean inOrder;
  private final Map<String, TreeMap<Double, Point>> paths = new HashMap<>();

  /**
   * Reads these samples.
   *
   * @param lastTimes the time of each id's last one
   * @param inOrder whether each id's come in the order of time; if not, all are read at once
   */
  public KnownPaths(Iterator<Sample> samples, Map<String, Double> lastTimes, boolean inOrder) {
    this.samples = samples;
    this.lastTimes = lastTimes;
    this.inOrder = inOrder;
    lastTimes.keySet().forEach(id -> paths.put(id, new TreeMap<>()));
  }

  public static KnownPaths none() {
    return new KnownPaths(Collections.emptyIterator(), Map.of(), true);
  }

  public Set<String> ids() {
    return lastTimes.keySet();
  }

  /**
   * Where a node is at this time, which must not be before one that was asked for already.
   *
   * @param held whether it stays at the ends of its path; if not, it has no position beyond them
   */
  public @Nullable Point at(String id, double time, boolean held) {
    TreeMap<Double, Point> path = paths.get(id);
    if (path == null) {
      return null;
    }
    double wanted = Math.min(time, requireNonNull(lastTimes.get(id)));
    while ((!inOrder || path.isEmpty() || path.lastKey() < wanted) && samples.hasNext()) {
      Sample sample = samples.next();
      TreeMap<Double, Point> own = paths.get(sample.id());
      if (own != null) {
        own.put(sample.time(), sample.position());
        // This also trims the paths that nobody asks for.
        Double needed = own.floorKey(time);
        while (inOrder && needed != null && own.firstKey() < needed) {
          own.pollFirstEntry();
        }
      }
    }
    Map.Entry<Double, Point> before = path.floorEntry(time);
    Map.Entry<Double, Point> after = path.ceilingEntry(time);
    if (before == null || after == null) {
      Map.Entry<Double, Point> end = before == null ? after : before;
      return end != null && (held || !(Math.abs(end.getKey() - time) > TimeSpelling.RESOLUTION))
          ? end.getValue()
          : null;
    }
    double span = after.getKey() - before.getKey();
    return span > 0
        ? before
            .getValue()
            .plus(after.getValue().minus(before.getValue()).times((time - before.getKey()) / span))
        : before.getValue();
  }
}
