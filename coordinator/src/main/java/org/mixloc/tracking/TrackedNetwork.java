package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Links;
import org.mixloc.network.Readings;
import org.mixloc.plan.Partitioner;
import org.mixloc.track.Course;
import org.mixloc.track.RecentRows;
import org.mixloc.track.TimedRows;

/** What the coordinator knows of the nodes so far: their ids, parts, anchors and latest courses. */
final class TrackedNetwork {
  /** One node. */
  static final class Entry {
    final int number;
    final String id;
    final RecentRows recent = new RecentRows();
    int part = -1;

    /** The first and the last step in which a row named it. */
    int firstHeard = Integer.MAX_VALUE;

    int lastHeard = Integer.MIN_VALUE;

    /** An anchor's given course, or another node's last reported one, and the step of that. */
    @Nullable Course course;

    int courseStep;
    boolean anchor;
    boolean moves;

    /** The step since which it has been heard without being sure of its place. */
    int wantingSince = Integer.MAX_VALUE;

    int startedAt = Integer.MIN_VALUE;

    /** What it is to be fed next. */
    List<TimedRows> rows = new ArrayList<>();

    boolean anchorIsNews;
    @Nullable Course start;

    Entry(int number, String id) {
      this.number = number;
      this.id = id;
    }

    @Nullable Course courseAt(int step) {
      return course == null ? null : course.after(step - courseStep);
    }
  }

  /** A new node joins the part of its first partner, unless that is this much above the mean. */
  private static final double OVERLOAD = 1.25;

  private static final int SMALL_PART = 50;

  private final Map<String, Entry> byId = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final int jvms;
  private final int[] loads;
  private final BitSet[] peers;

  TrackedNetwork(int jvms, int parts) {
    this.jvms = jvms;
    loads = new int[parts];
    peers = new BitSet[parts];
    Arrays.setAll(peers, part -> new BitSet());
  }

  List<Entry> entries() {
    return entries;
  }

  Entry get(int number) {
    return entries.get(number);
  }

  @Nullable Entry find(String id) {
    return byId.get(id);
  }

  /** The node of this id, which is added if it is new. */
  Entry of(String id) {
    Entry entry = byId.get(id);
    if (entry == null) {
      entry = new Entry(entries.size(), id);
      entries.add(entry);
      byId.put(id, entry);
    }
    return entry;
  }

  int[] peersOf(int part) {
    return peers[part].stream().filter(other -> other != part).toArray();
  }

  /** The parts of the nodes from this number on. */
  int[] homesFrom(int first) {
    return IntStream.range(first, entries.size()).map(node -> entries.get(node).part).toArray();
  }

  /** Gives each new node a part, and notes which parts the waiting rows link. */
  void place() {
    if (Arrays.stream(loads).sum() == 0) {
      cut();
    }
    for (Entry entry : entries) {
      for (TimedRows batch : entry.rows) {
        Readings rows = batch.rows();
        for (int row = 0; row < rows.size(); row++) {
          link(entry, rows.to(row));
          link(entry, rows.to2(row));
        }
      }
      settle(entry, entry);
    }
  }

  /** The first nodes are cut by their links, as those of a solve are. */
  private void cut() {
    Links links =
        Links.of(
            entries.size(),
            node ->
                entries.get(node).rows.stream()
                    .flatMapToInt(batch -> Arrays.stream(Links.targets(batch.rows())))
                    .toArray());
    List<int[]> pieces = Partitioner.cut(links, IntStream.range(0, entries.size()).toArray(), jvms);
    for (int piece = 0; piece < pieces.size(); piece++) {
      int part = piece * loads.length / pieces.size();
      Arrays.stream(pieces.get(piece)).forEach(node -> entries.get(node).part = part);
      loads[part] += pieces.get(piece).length;
    }
  }

  private void link(Entry from, int target) {
    if (target != Readings.NO_TARGET) {
      Entry to = entries.get(target);
      settle(from, to);
      settle(to, from);
      peers[from.part].set(to.part);
      peers[to.part].set(from.part);
    }
  }

  private void settle(Entry entry, Entry partner) {
    if (entry.part >= 0) {
      return;
    }
    double most = Math.max(SMALL_PART, OVERLOAD * entries.size() / loads.length);
    entry.part =
        partner.part >= 0 && loads[partner.part] < most
            ? partner.part
            : IntStream.range(0, loads.length)
                .reduce((best, part) -> loads[part] < loads[best] ? part : best)
                .orElseThrow();
    loads[entry.part]++;
  }
}
