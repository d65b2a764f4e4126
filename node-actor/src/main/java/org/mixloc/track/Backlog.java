package org.mixloc.track;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixloc.track.sighting.LinkKey;
import org.mixloc.track.sighting.Sighting;

/**
 * A node's rows of the last steps. Each waits until its parties have places and the estimator has
 * come to its step, and is then kept in case a start sends the estimator back.
 */
final class Backlog {
  private final Deque<Sighting> kept = new ArrayDeque<>();
  private List<Sighting> waiting = new ArrayList<>();

  void add(Sighting row) {
    kept.add(row);
    waiting.add(row);
  }

  /** Adds one that was made from others, and is not kept. */
  void await(Sighting row) {
    waiting.add(row);
  }

  /** Those that wait, up to a step. */
  List<Sighting> waiting(long step) {
    return waiting.stream().filter(row -> row.step() <= step).toList();
  }

  /** Takes out those that wait, up to a step, and pass a test. */
  List<Sighting> take(long step, Predicate<Sighting> ready) {
    List<Sighting> taken = new ArrayList<>();
    List<Sighting> left = new ArrayList<>();
    waiting.forEach(row -> (row.step() <= step && ready.test(row) ? taken : left).add(row));
    waiting = left;
    return taken;
  }

  /** Has all that are later than a step wait again. */
  void rewind(long step) {
    waiting =
        kept.stream()
            .filter(row -> row.step() > step)
            .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The latest of each link as of a step, among these and those that are kept. */
  Collection<Sighting> latest(long step, List<Sighting> older) {
    Map<LinkKey, Sighting> latest = new LinkedHashMap<>();
    Stream.concat(older.stream(), kept.stream())
        .filter(row -> row.step() <= step)
        .forEach(
            row ->
                latest.merge(
                    row.link(), row, (one, other) -> other.step() < one.step() ? one : other));
    return latest.values();
  }

  void forget(long waitingBefore, long keptBefore) {
    waiting.removeIf(row -> row.step() < waitingBefore);
    while (!kept.isEmpty() && kept.getFirst().step() < keptBefore) {
      kept.removeFirst();
    }
  }
}
