package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.mixloc.measurement.CueKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Catches anchors that are not in the unit of the measured lengths. */
final class LengthUnits {
  static final String PROJECT =
      "project the anchors to x,y in the unit of the ranges, such as UTM metres";

  /** The anchors that a search starts from, the others that it looks for, and its most nodes. */
  private static final int SOURCES = 12;

  private static final int TARGETS = 4;
  private static final int MOST_VISITS = 20_000;

  /** No chain of ranges is shorter than its chord; half of it is beyond noise and wild values. */
  private static final double TOO_SHORT = 0.5;

  /** Blocked ranges are rarely half as long again in most pairs; feet for metres give 3.3. */
  private static final double TOO_LONG = 1.5;

  /** A long chain may wind. Past the first factor we warn, and past the second we refuse. */
  private static final double WINDING = 3.3;

  private static final double BEYOND_WINDING = 100;

  /** A degree is about 100 km, so in any usual unit the ranges dwarf the anchors' spread. */
  private static final double RANGES_PER_DEGREE = 100;

  /** What the lengths say about two anchors, each as a multiple of their given distance. */
  private record Pair(int first, int second, int hops, double atMost, double atLeast) {}

  private final Network network;
  private final Path anchorsFile;
  private final Findings findings;
  private final int[] anchors;

  LengthUnits(Network network, Path anchorsFile, Findings findings) {
    this.network = network;
    this.anchorsFile = anchorsFile;
    this.findings = findings;
    anchors =
        IntStream.range(0, network.size())
            .filter(node -> network.anchor(node) != null && network.links().degree(node) > 0)
            .toArray();
  }

  /** Refuses headers that name different units of length, such as "x (m)" and "range (mm)". */
  static void checkHeaders(List<Table> tables, Findings findings) {
    String firstUnit = null;
    String firstPlace = "";
    for (Table table : tables) {
      for (Column column :
          List.of(Column.X, Column.Y, Column.Z, Column.DISTANCE, Column.VALUE, Column.SIGMA)) {
        String unit =
            table.header().unit(column).filter(it -> !it.matches("rad|deg|gon")).orElse(null);
        String name = Findings.quote(table.header().name(column));
        if (unit != null && firstUnit == null) {
          firstUnit = unit;
          firstPlace = name + " of " + table.file().path();
        } else if (unit != null && !unit.equals(firstUnit)) {
          findings.fault(
              table.atHeader(
                  name
                      + " is in another unit than "
                      + firstPlace
                      + "; convert all lengths to one unit"));
          return;
        }
      }
    }
  }

  void check() {
    if (anchors.length < 2 || refusedAsDegrees()) {
      return;
    }
    List<Pair> pairs = new ArrayList<>();
    int sources = Math.min(SOURCES, anchors.length);
    for (int index = 0; index < sources; index++) {
      search(anchors[(int) ((long) index * anchors.length / sources)], pairs);
    }
    if (pairs.isEmpty()) {
      return;
    }
    Pair chained = Findings.median(pairs, Pair::atMost);
    Pair least = Findings.median(pairs, Pair::atLeast);
    // One pair, seen from both its ends, could be one bad range.
    boolean several = pairs.size() > 2;
    if (chained.atMost() < TOO_SHORT) {
      report(chained, several || chained.atMost() < 1 / BEYOND_WINDING);
    } else if (least.atLeast() > TOO_LONG) {
      report(least, several || least.atLeast() > BEYOND_WINDING);
    } else if (chained.hops() > 2 && chained.atMost() > WINDING) {
      report(chained, chained.atMost() > BEYOND_WINDING);
    }
  }

  private void report(Pair pair, boolean certain) {
    double given = place(pair.first()).distance(place(pair.second()));
    String message =
        "%s: %s and %s are %s apart here, but about %s by the measurements; the anchors %s in another unit than the ranges, so convert all lengths to one unit"
            .formatted(
                anchorsFile,
                Findings.quote(network.id(pair.first())),
                Findings.quote(network.id(pair.second())),
                Findings.rounded(given),
                Findings.rounded(given * pair.atMost()),
                certain ? "are" : "may be");
    findings.report(certain, message);
  }

  private boolean refusedAsDegrees() {
    Point first = place(anchors[0]);
    double spread = 0;
    for (int anchor : anchors) {
      Point place = place(anchor);
      double x = Math.abs(place.x());
      double y = Math.abs(place.y());
      if (Math.max(x, y) > 180 || Math.min(x, y) > 90) {
        return false;
      }
      spread = Math.max(spread, Math.hypot(place.x() - first.x(), place.y() - first.y()));
    }
    List<Double> lengths =
        Arrays.stream(anchors)
            .limit(SOURCES)
            .boxed()
            .flatMap(
                anchor ->
                    Arrays.stream(network.links().neighbours(anchor))
                        .limit(SOURCES)
                        .mapToObj(other -> length(anchor, other)))
            .filter(length -> length > 0)
            .toList();
    double offset = Math.hypot(first.x(), first.y());
    boolean dwarfed =
        !lengths.isEmpty()
            && offset > spread
            && Findings.median(lengths, it -> it) > RANGES_PER_DEGREE * spread;
    boolean suspect = lengths.isEmpty() && offset > RANGES_PER_DEGREE * spread;
    if (spread > 0 && (dwarfed || suspect)) {
      findings.report(
          dwarfed,
          "%s: %s at %s, %s looks like latitude and longitude, with all anchors within %s of it; %s"
              .formatted(
                  anchorsFile,
                  Findings.quote(network.id(anchors[0])),
                  first.x(),
                  first.y(),
                  Findings.rounded(spread),
                  PROJECT));
    }
    return spread > 0 && dwarfed;
  }

  /** Follows the fewest hops, not the shortest lengths, which would seek out wild values. */
  private void search(int source, List<Pair> pairs) {
    record Reached(int node, int hops, double length) {}
    Queue<Reached> queue = new ArrayDeque<>(List.of(new Reached(source, 0, 0)));
    Set<Integer> seen = new HashSet<>(Set.of(source));
    int wanted = pairs.size() + Math.min(TARGETS, anchors.length - 1);
    while (!queue.isEmpty() && pairs.size() < wanted && seen.size() < MOST_VISITS) {
      Reached from = queue.remove();
      for (int next : network.links().neighbours(from.node())) {
        double step = seen.contains(next) ? Double.NaN : length(from.node(), next);
        if (step > 0) {
          seen.add(next);
          Reached reached = new Reached(next, from.hops() + 1, from.length() + step);
          queue.add(reached);
          if (network.anchor(next) != null && pairs.size() < wanted) {
            double given = place(source).distance(place(next));
            double atLeast = reached.hops() <= 2 ? Math.abs(step - from.length()) : 0;
            pairs.add(
                new Pair(source, next, reached.hops(), reached.length() / given, atLeast / given));
          }
        }
      }
    }
  }

  /** The first length that either node measured to the other, or NaN. */
  private double length(int first, int second) {
    // Rows are searched one by one, so the node with fewer goes first.
    boolean swap = network.readings(first).size() > network.readings(second).size();
    double found = swap ? measured(second, first) : measured(first, second);
    return found > 0 ? found : swap ? measured(first, second) : measured(second, first);
  }

  private double measured(int from, int to) {
    Readings rows = network.readings(from);
    for (int row = 0; row < rows.size(); row++) {
      if (rows.to(row) == to && Models.gives(rows, row, CueKind.LENGTH)) {
        return Models.of(rows, row).magnitude(rows, row);
      }
    }
    return Double.NaN;
  }

  private Point place(int anchor) {
    return requireNonNull(network.anchor(anchor));
  }
}
