package org.mixloc.track;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** One node's latest rows, as the nearest thing there is to a picture of one moment. */
public final class RecentRows {
  /** Far more than place a node, so older rows would only blur the picture. */
  private static final int PLENTY = 64;

  private record Subject(Kind kind, int to, int to2) {}

  private final Deque<TimedRows> batches = new ArrayDeque<>();
  private int rows;

  public void add(TimedRows batch) {
    batches.addFirst(batch);
    rows += batch.rows().size();
    while (batches.getLast().step() < batch.step()
        && rows - batches.getLast().rows().size() >= PLENTY) {
      rows -= batches.removeLast().rows().size();
    }
  }

  /**
   * The latest round of readings, from this step on: going back in time until a step only repeats
   * what later ones measured.
   */
  public Readings latest(int since) {
    Readings.Builder round = new Readings.Builder();
    Set<Subject> seen = new HashSet<>();
    int lastUseful = batches.isEmpty() ? 0 : batches.getFirst().step();
    int current = lastUseful;
    for (TimedRows batch : batches) {
      if (batch.step() < since || (batch.step() != current && lastUseful != current)) {
        break;
      }
      current = batch.step();
      Readings own = batch.rows();
      Set<Subject> fresh = new HashSet<>();
      for (int row = 0; row < own.size(); row++) {
        Subject subject = new Subject(own.kind(row), own.to(row), own.to2(row));
        if (!seen.contains(subject)) {
          fresh.add(subject);
          TimedRows.copy(own, row, node -> node, Point.ZERO, round);
          lastUseful = current;
        }
      }
      seen.addAll(fresh);
    }
    return round.build();
  }
}
