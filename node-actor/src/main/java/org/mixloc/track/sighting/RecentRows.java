package org.mixloc.track.sighting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.geometry.Elementary;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** The latest row of each of a node's links, and whether its sensor has frozen. */
public final class RecentRows {
  /** A run of equal readings is a fault once it is this unlikely, by how often the link repeats. */
  private static final double UNLIKELY = 1e-3;

  /** A still node keeps so many earlier rows to a moving one, each from another place. */
  private static final int MOST_VIEWS = 100;

  private static final class Entry {
    Sighting latest;
    final Deque<Sighting> views = new ArrayDeque<>(0);
    long rows;
    long repeats;
    int run;

    Entry(Sighting latest) {
      this.latest = latest;
    }
  }

  private final Map<LinkKey, Entry> links = new LinkedHashMap<>();

  /** The last step at which any reading differed from the one before it. */
  private long changed = Long.MIN_VALUE;

  /** Takes a row that is no odometry or velocity, and marks it if it is a frozen sensor's. */
  public void add(Sighting row) {
    Entry entry = links.get(row.link());
    if (entry == null) {
      links.put(row.link(), new Entry(row));
      return;
    } else if (row.step() < entry.latest.step()) {
      return;
    }
    if (!isSame(row.reading(), entry.latest.reading())) {
      entry.run = 0;
      changed = row.step();
    } else {
      double chance = (entry.repeats + 1.0) / (entry.rows + 2);
      // If no reading changes, the node stands still among exact or coarse sensors.
      if (++entry.run * Elementary.log(chance) < Elementary.log(UNLIKELY)
          && changed >= entry.latest.step()
          && entry.run > 1) {
        row.markRepeated();
      }
    }
    if (!row.isRepeated()) {
      entry.rows++;
      entry.repeats += entry.run > 0 ? 1 : 0;
    }
    entry.latest = row;
  }

  /** Keeps each link's latest row for good, if its landmark is this far from the last one kept. */
  public void keepViews(double apart) {
    for (Entry entry : links.values()) {
      Point from = entry.latest.isLocated() ? entry.latest.landmark() : null;
      Point last = entry.views.isEmpty() ? null : entry.views.getLast().landmark();
      if (from != null && (last == null || from.distance(last) > apart)) {
        entry.views.add(entry.latest);
      }
      if (entry.views.size() > MOST_VIEWS) {
        entry.views.removeFirst();
      }
    }
  }

  public void forgetBefore(long step) {
    links.values().removeIf(entry -> entry.latest.step() < step);
  }

  /** The latest row of each link. */
  public List<Sighting> latest() {
    List<Sighting> rows = new ArrayList<>(links.size());
    links.values().forEach(entry -> rows.add(entry.latest));
    return rows;
  }

  /** The same, and the earlier views that it keeps. */
  public List<Sighting> withViews() {
    List<Sighting> rows = latest();
    links.values().stream()
        .filter(entry -> entry.views.size() > 1)
        .forEach(entry -> rows.addAll(entry.views));
    return rows;
  }

  /** Those of the latest that can be used, or all the views of a link that has several. */
  public List<Sighting> usable() {
    List<Sighting> rows = new ArrayList<>(links.size());
    for (Entry entry : links.values()) {
      if (entry.views.size() > 1) {
        rows.addAll(entry.views);
      } else if (entry.latest.isLocated() && !entry.latest.isRepeated()) {
        rows.add(entry.latest);
      }
    }
    return rows;
  }

  private static boolean isSame(Readings one, Readings other) {
    return one.kind(0).isVector()
        ? one.vector(0).equals(other.vector(0))
        : one.value(0) == other.value(0);
  }
}
