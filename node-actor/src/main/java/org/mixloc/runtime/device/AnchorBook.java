package org.mixloc.runtime.device;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.runtime.track.GivenPath;

/** The anchors that a device knows, and who told it of each. */
final class AnchorBook {
  /** Who stated a place. Each overrules those before it. */
  enum Source {
    HEARSAY,
    HOST,
    OBSERVER,
    USER
  }

  /** Two places differ if they are more than this share of their size apart. */
  private static final double ROUNDING = 1e-7;

  private record Entry(GivenPath path, Source source) {}

  private final Map<String, Entry> entries = new TreeMap<>();
  private final Notices notices;
  private boolean changed;

  AnchorBook(Map<String, Point> given, Notices notices) {
    this.notices = notices;
    given.forEach((id, place) -> put(id, place, Source.USER));
    changed = !given.isEmpty();
  }

  @Nullable GivenPath pathOf(String id) {
    Entry entry = entries.get(id);
    return entry == null ? null : entry.path;
  }

  /** The places of those of these ids that stand still, and were stated by at least this source. */
  Map<String, Point> still(Collection<String> ids, Source least) {
    Map<String, Point> places = new TreeMap<>();
    for (String id : ids) {
      Entry entry = entries.get(id);
      if (entry != null && !entry.path.moves() && entry.source.compareTo(least) >= 0) {
        places.put(id, entry.path.at(0));
      }
    }
    return places;
  }

  Map<String, Point> allStill() {
    return still(entries.keySet(), Source.HEARSAY);
  }

  /** Takes a place that the device's own sensor states. */
  void sense(String id, double time, Point place) {
    Entry entry = entries.get(id);
    if (entry != null && entry.source == Source.USER) {
      entry.path.add(time, place);
    } else {
      entries.put(id, new Entry(new GivenPath(time, place), Source.USER));
      changed = true;
    }
  }

  /** Takes a place that the device at this address states. */
  void hear(String id, Point place, Source source, String address) {
    Entry entry = entries.get(id);
    boolean differs =
        entry != null && entry.path.at(0).distance(place) > ROUNDING * (1 + place.norm());
    if (entry == null
        || source.compareTo(entry.source) > 0
        || (differs && source == entry.source && source != Source.HEARSAY)) {
      put(id, place, source);
    } else if (differs && entry.source == Source.USER && !entry.path.moves()) {
      notices.say(
          "anchor",
          id,
          () ->
              String.format(
                  Locale.ROOT,
                  "the process at %s has the anchor '%s' %.3g from where this one has it; give all the same anchors",
                  address,
                  id,
                  entry.path.at(0).distance(place)));
    }
  }

  /** Notes that a node's own host does not call it a still anchor. */
  void deny(String id) {
    Entry entry = entries.get(id);
    if (entry != null && entry.source.compareTo(Source.HOST) <= 0) {
      entries.remove(id);
      changed = true;
    }
  }

  /** Forgets all paths' times, as the clock has gone back. */
  void forgetTimes(double time) {
    entries.replaceAll(
        (id, entry) ->
            new Entry(new GivenPath(Double.NEGATIVE_INFINITY, entry.path.at(time)), entry.source));
  }

  /** Whether an anchor has come, gone or been corrected since the last call. */
  boolean takeChanged() {
    boolean was = changed;
    changed = false;
    return was;
  }

  private void put(String id, Point place, Source source) {
    entries.put(id, new Entry(new GivenPath(Double.NEGATIVE_INFINITY, place), source));
    changed = true;
  }
}
