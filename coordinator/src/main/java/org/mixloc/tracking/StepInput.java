package org.mixloc.tracking;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.runtime.track.GivenPath;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.Spot;
import org.mixloc.track.message.TimedRow;

/**
 * Hands one step's readings to the nodes that made them, with the places of the anchors they name.
 */
final class StepInput {
  private final ReadingLog log;
  private final Roster nodes;
  private final double seconds;
  private boolean heardAnchor;

  StepInput(ReadingLog log, Roster nodes, double seconds) {
    this.log = log;
    this.nodes = nodes;
    this.seconds = seconds;
  }

  /** The anchors that are known beforehand, and those among the first readings. */
  static List<Point> anchors(ReadingLog log, List<Moment> first) {
    Map<String, Point> places = new TreeMap<>();
    Stream.concat(
            Stream.of(log.site()),
            first.stream().flatMap(moment -> Stream.ofNullable(moment.readings())))
        .forEach(
            network ->
                IntStream.range(0, network.size())
                    .forEach(
                        node ->
                            places.computeIfAbsent(
                                network.id(node), unused -> network.anchor(node))));
    return List.copyOf(places.values());
  }

  boolean hasHeardAnchor() {
    return heardAnchor;
  }

  /** Takes the readings of a step that ends at this time of the log's. */
  void take(long step, double time, List<Timeline.Stamped> moments) {
    for (Roster.Entry entry :
        nodes.admit(moments.stream().map(Timeline.Stamped::readings).toList())) {
      int listed = log.site().indexOf(entry.home.id());
      Point given = listed < 0 ? null : log.site().anchor(listed);
      entry.anchor =
          given == null
              ? null
              : new GivenPath((step - TrackNode.LATEST_STEPS - 1) * seconds, given);
      entry.guess = log.guesses().get(entry.home.id());
    }
    for (String id : log.anchors().ids()) {
      Roster.Entry entry = nodes.find(id);
      if (entry != null && entry.anchor == null) {
        place(entry, (step - 1) * seconds, log.anchors().at(id, time - seconds, true));
      }
      if (entry != null) {
        place(entry, step * seconds, log.anchors().at(id, time, true));
      }
    }
    for (Timeline.Stamped moment : moments) {
      Network network = moment.readings();
      for (int node = 0; node < network.size(); node++) {
        place(
            nodes.get(network.id(node)),
            moment.step() * seconds - moment.early(),
            Fixes.anchorOf(network, node));
      }
    }
    moments.forEach(moment -> hand(step, moment));
  }

  private void hand(long step, Timeline.Stamped moment) {
    Network network = moment.readings();
    Party[] parties = new Party[network.size()];
    Roster.Entry[] entries = new Roster.Entry[parties.length];
    for (int node = 0; node < parties.length; node++) {
      Roster.Entry entry = nodes.get(network.id(node));
      GivenPath anchor = entry.anchor;
      entry.lastHeard = step;
      entries[node] = entry;
      parties[node] =
          new Party(
              entry.home.id(),
              anchor == null
                  ? null
                  : new Spot(anchor.at(moment.step() * seconds - moment.early()), 0));
      heardAnchor |= anchor != null;
    }
    for (int node = 0; node < parties.length; node++) {
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        entries[node].rows.add(
            TimedRow.of(
                moment.step(),
                moment.early(),
                parties[node],
                rows,
                row,
                target -> parties[target]));
      }
    }
  }

  private static void place(Roster.Entry entry, double time, @Nullable Point given) {
    if (given != null && entry.anchor == null) {
      entry.anchor = new GivenPath(time, given);
    } else if (given != null && entry.anchor != null) {
      entry.anchor.add(time, given);
    }
  }
}
