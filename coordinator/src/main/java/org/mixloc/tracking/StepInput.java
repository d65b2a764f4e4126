package org.mixloc.tracking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.track.Course;
import org.mixloc.track.TimedRows;

/**
 * Turns one step's moments into each node's rows and each anchor's course, about a common origin.
 */
final class StepInput {
  private record Sighting(double time, Point position) {}

  /** Where nothing shows the size of things, a link is taken to be this many sigmas of a fix. */
  private static final double SIGMAS_A_LINK = 100;

  private final Network site;
  private final KnownPaths paths;
  private final TimeGrid grid;
  private final TrackedNetwork nodes;
  private final Map<String, Sighting> sightings = new HashMap<>();
  private final Point origin;
  private final double reach;
  private final boolean swarm;

  /** The first moments show where the network is, and how large. */
  StepInput(ReadingLog log, TimeGrid grid, TrackedNetwork nodes, List<Moment> first) {
    site = log.site();
    paths = log.anchors();
    this.grid = grid;
    this.nodes = nodes;
    List<Network> given =
        Stream.concat(
                Stream.of(site), first.stream().flatMap(one -> Stream.ofNullable(one.readings())))
            .toList();
    List<Point> places = new ArrayList<>();
    DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
    DoubleSummaryStatistics sigmas = new DoubleSummaryStatistics();
    for (Network network : given) {
      for (int node = 0; node < network.size(); node++) {
        Optional.ofNullable(network.anchor(node)).ifPresent(places::add);
        survey(network.readings(node), places, lengths, sigmas);
      }
    }
    paths.ids().stream()
        .sorted()
        .forEach(id -> places.add(requireNonNull(paths.at(id, grid.timeOf(-1), true))));
    origin =
        places.stream().reduce(Point.ZERO, Point::plus).times(1.0 / Math.max(1, places.size()));
    swarm =
        given.stream().mapToInt(this::rowsBetweenFreeNodes).sum()
            > Math.max(GroupStart.PLENTY, first.stream().mapToInt(Moment::rows).sum() / 2);
    double spread = places.stream().mapToDouble(origin::distance).average().orElse(0);
    reach =
        lengths.getCount() > 0
            ? lengths.getAverage()
            : Math.max(
                spread,
                SIGMAS_A_LINK * (sigmas.getCount() > 0 ? sigmas.getAverage() : spread > 0 ? 0 : 1));
  }

  /**
   * Whether the first rows are many, and mostly between free nodes. The start then shows a bias far
   * better than any node's own rows could.
   */
  boolean isSwarm() {
    return swarm;
  }

  private int rowsBetweenFreeNodes(Network network) {
    IntPredicate free =
        node -> {
          int listed = site.indexOf(network.id(node));
          return network.anchor(node) == null
              && (listed < 0 || site.anchor(listed) == null)
              && !paths.ids().contains(network.id(node));
        };
    BitSet frees = new BitSet();
    IntStream.range(0, network.size()).filter(free).forEach(frees::set);
    return (int)
        frees.stream()
            .mapToObj(network::readings)
            .flatMapToInt(rows -> IntStream.range(0, rows.size()).map(rows::to))
            .filter(to -> to != Readings.NO_TARGET && frees.get(to))
            .count();
  }

  Point origin() {
    return origin;
  }

  /** A typical length of a link. */
  double reach() {
    return reach;
  }

  /** Hands the moments' rows to their nodes, and brings the anchors up to this step. */
  void take(int step, List<Moment> moments) {
    // Numbers follow the ids, so they do not depend on how a step's readings were cut up.
    NavigableSet<String> unknown = new TreeSet<>(Network.idOrder());
    for (Moment moment : moments) {
      Network network = requireNonNull(moment.readings());
      IntStream.range(0, network.size())
          .mapToObj(network::id)
          .filter(id -> nodes.find(id) == null)
          .forEach(unknown::add);
    }
    for (String id : unknown) {
      int listed = site.indexOf(id);
      Point given = listed < 0 ? null : site.anchor(listed);
      TrackedNetwork.Entry entry = nodes.of(id);
      if (given != null) {
        anchor(entry, step, step, given);
      }
    }
    moments.forEach(
        moment -> take(step, grid.steps(moment.time()), requireNonNull(moment.readings())));
    for (String id : paths.ids()) {
      TrackedNetwork.Entry entry = nodes.find(id);
      if (entry != null) {
        if (!entry.anchor || entry.courseStep < step - 1) {
          anchor(entry, step, step - 1, requireNonNull(paths.at(id, grid.timeOf(step - 1), true)));
        }
        entry.moves = true;
        anchor(entry, step, step, requireNonNull(paths.at(id, grid.timeOf(step), true)));
      }
    }
  }

  private void take(int step, double time, Network network) {
    int[] numbers = new int[network.size()];
    Arrays.setAll(numbers, node -> nodes.of(network.id(node)).number);
    for (int node = 0; node < numbers.length; node++) {
      TrackedNetwork.Entry entry = nodes.get(numbers[node]);
      Point given = network.anchor(node);
      if (given != null) {
        anchor(entry, step, time, given);
      }
      entry.firstHeard = Math.min(entry.firstHeard, step);
      entry.lastHeard = step;
      Readings rows = network.readings(node);
      if (rows.size() > 0) {
        Readings.Builder own = new Readings.Builder();
        for (int row = 0; row < rows.size(); row++) {
          TimedRows.copy(rows, row, target -> numbers[target], origin, own);
        }
        TimedRows batch = new TimedRows(time, own.build());
        entry.rows.add(batch);
        entry.recent.add(batch);
      }
    }
  }

  /** An anchor goes on as it came from its last given position. */
  private void anchor(TrackedNetwork.Entry entry, int step, double time, Point given) {
    Point position = given.minus(origin);
    Sighting last = sightings.get(entry.id);
    if (last != null && time < last.time()) {
      return;
    }
    sightings.put(entry.id, new Sighting(time, position));
    Point velocity =
        last == null || time == last.time()
            ? Point.ZERO
            : position.minus(last.position()).times(1 / (time - last.time()));
    entry.moves |= last != null && !position.equals(last.position());
    entry.anchorIsNews |= entry.moves || !entry.anchor;
    entry.anchor = true;
    entry.course = new Course(position.plus(velocity.times(step - time)), velocity, 0, true);
    entry.courseStep = step;
  }

  private static void survey(
      Readings rows,
      List<Point> places,
      DoubleSummaryStatistics lengths,
      DoubleSummaryStatistics sigmas) {
    for (int row = 0; row < rows.size(); row++) {
      if (Models.gives(rows, row, LocusKind.LENGTH)) {
        lengths.accept(Models.of(rows, row).magnitude(rows, row));
      } else if (!rows.kind(row).hasTarget()) {
        Point fix = rows.vector(row);
        if (!Double.isNaN(fix.x() + fix.y())) {
          places.add(new Point(fix.x(), fix.y(), Double.isNaN(fix.z()) ? 0 : fix.z()));
        }
        if (rows.sigma(row) > 0) {
          sigmas.accept(rows.sigma(row));
        }
      }
    }
  }
}
