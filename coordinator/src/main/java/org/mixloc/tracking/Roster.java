package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Links;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.plan.Partitioner;
import org.mixloc.runtime.track.GivenPath;
import org.mixloc.runtime.track.StepOrder;
import org.mixloc.track.message.TimedRow;

/** The nodes that a run has at present, with their parts. Those that have left are forgotten. */
final class Roster {
  /** One node. */
  static final class Entry {
    final StepOrder.Home home;
    long lastHeard;
    boolean placed;

    /** Whether it is only listed: its actor has stopped, and starts anew if a reading names it. */
    boolean dormant;

    /** Its given path, if it is an anchor. */
    @Nullable GivenPath anchor;

    /** What it is to be fed next. */
    List<TimedRow> rows = new ArrayList<>();

    @Nullable Point guess;

    Entry(StepOrder.Home home) {
      this.home = home;
    }
  }

  /** A new node joins the part of its first partner, unless that is this much above the mean. */
  private static final double OVERLOAD = 1.25;

  private static final int SMALL_PART = 20;

  private final Set<String> still;
  private final Map<String, Entry> byId = new HashMap<>();
  private final Map<String, Integer> reserved = new HashMap<>();
  private final BitSet numbers = new BitSet();
  private final int[] loads;
  private final List<StepOrder.Home> joined = new ArrayList<>();
  private List<Entry> inOrder = List.of();

  Roster(int parts, Set<String> still) {
    this.still = still;
    loads = new int[parts];
  }

  /** The number that a node will have whenever it is there, so that a fault can name it. */
  int reserve(String id) {
    return reserved.computeIfAbsent(id, unused -> takeNumber());
  }

  /** One more than the largest number. */
  int numbers() {
    return numbers.length();
  }

  /** In the order of their ids. The list never changes. */
  List<Entry> entries() {
    return inOrder;
  }

  @Nullable Entry find(String id) {
    return byId.get(id);
  }

  Entry get(String id) {
    return Objects.requireNonNull(byId.get(id));
  }

  /**
   * Adds the nodes of these readings that are new, and gives them. Numbers follow the ids, so they
   * do not depend on how a step's readings were cut up.
   */
  List<Entry> admit(List<Network> readings) {
    NavigableMap<String, Set<String>> partners = new TreeMap<>(Network.idOrder());
    for (Network network : readings) {
      for (int node = 0; node < network.size(); node++) {
        Entry known = byId.get(network.id(node));
        if (known != null && known.dormant) {
          known.dormant = false;
          joined.add(known.home);
        } else if (known == null) {
          Set<String> own =
              partners.computeIfAbsent(network.id(node), unused -> new LinkedHashSet<>());
          Arrays.stream(network.links().neighbours(node)).mapToObj(network::id).forEach(own::add);
        }
      }
    }
    List<String> ids = List.copyOf(partners.keySet());
    int[] parts = byId.isEmpty() ? cut(ids, partners) : new int[0];
    List<Entry> added = new ArrayList<>();
    for (String id : ids) {
      int part =
          parts.length > 0 ? parts[added.size()] : partFor(partners.getOrDefault(id, Set.of()));
      Integer number = reserved.get(id);
      Entry entry =
          new Entry(
              new StepOrder.Home(
                  id, number != null ? number : takeNumber(), part, still.contains(id)));
      byId.put(id, entry);
      loads[part]++;
      joined.add(entry.home);
      added.add(entry);
    }
    if (!added.isEmpty()) {
      inOrder =
          Stream.concat(inOrder.stream(), added.stream())
              .sorted(Comparator.comparing(entry -> entry.home.id(), Network.idOrder()))
              .toList();
    }
    return added;
  }

  /**
   * Lets the free nodes go that have no place, and says who has come and gone.
   *
   * @param keptSince one that moves and was last heard before this step has nothing left to lose
   * @param heardSince and any before this one is no longer listed
   * @param whole whether to name all that are there, for parts that have lost their roll
   */
  StepOrder.Roll roll(long keptSince, long heardSince, boolean whole) {
    List<String> left = new ArrayList<>();
    for (Entry entry : inOrder) {
      boolean lost = entry.anchor == null && !entry.placed;
      if (lost
          && !entry.dormant
          && entry.lastHeard
              < (entry.home.still() ? heardSince : Math.max(keptSince, heardSince))) {
        entry.dormant = true;
        left.add(entry.home.id());
      }
      if (lost && entry.lastHeard < heardSince) {
        byId.remove(entry.home.id());
        loads[entry.home.part()]--;
        numbers.set(entry.home.number(), reserved.containsKey(entry.home.id()));
      }
    }
    inOrder =
        inOrder.size() == byId.size()
            ? inOrder
            : inOrder.stream().filter(entry -> byId.containsKey(entry.home.id())).toList();
    StepOrder.Roll roll =
        new StepOrder.Roll(
            whole
                ? inOrder.stream().filter(entry -> !entry.dormant).map(entry -> entry.home).toList()
                : List.copyOf(joined),
            left);
    joined.clear();
    return roll;
  }

  private int takeNumber() {
    int number = numbers.nextClearBit(0);
    numbers.set(number);
    return number;
  }

  /** The first nodes are cut by their links, as those of a solve are. */
  private int[] cut(List<String> ids, Map<String, Set<String>> partners) {
    Links links =
        Links.of(
            ids.size(),
            node ->
                partners.getOrDefault(ids.get(node), Set.of()).stream()
                    .mapToInt(id -> Collections.binarySearch(ids, id, Network.idOrder()))
                    .toArray());
    int[] parts = new int[ids.size()];
    if (ids.size() > SMALL_PART) {
      List<int[]> pieces =
          Partitioner.cut(links, IntStream.range(0, ids.size()).toArray(), loads.length);
      for (int piece = 0; piece < pieces.size(); piece++) {
        for (int node : pieces.get(piece)) {
          parts[node] = piece * loads.length / pieces.size();
        }
      }
    }
    return parts;
  }

  private int partFor(Set<String> partners) {
    double most = Math.max(SMALL_PART, OVERLOAD * byId.size() / loads.length);
    return partners.stream()
        .map(byId::get)
        .filter(Objects::nonNull)
        .map(partner -> partner.home.part())
        .filter(part -> loads[part] < most)
        .findFirst()
        .orElseGet(
            () ->
                IntStream.range(0, loads.length)
                    .reduce((best, part) -> loads[part] < loads[best] ? part : best)
                    .orElseThrow());
  }
}
