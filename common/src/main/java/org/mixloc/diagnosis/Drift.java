package org.mixloc.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;

/**
 * The repeated lengths of a log that change over time by more than their noise allows.
 *
 * @param moved the free nodes of which most repeated lengths drift, and at least two
 * @param largest the largest change among those
 * @param others the lengths that drift between nodes that seem to have stood still
 */
public record Drift(Set<Integer> moved, double largest, List<Series> others) {
  /** The repeats of one node's length to another. The change is 0 unless they drift. */
  public record Series(int from, int to, double change) {}

  /**
   * A series is cut into stretches, whose medians pass over wild readings. More stretches have more
   * chances to be spoilt, so they grow longer as they grow in number.
   */
  private static final int STRETCHES = 8;

  private static final int LEAST_A_STRETCH = 5;
  private static final int LEAST_STRETCHES = 3;

  /** The medians of a still series lie within about two sigmas of each other, even short ones. */
  private static final double SIGMAS = 5;

  /** With no stated sigma, a change below this share of the length is an instrument's wander. */
  private static final double WANDER = 0.01;

  /** The median of |a − b|, for two normal draws with a sigma of one. */
  private static final double MEDIAN_STEP = 0.954;

  /** The times go by the rows' lines, and are NaN where there is none. */
  public static Drift of(Network network, IntToDoubleFunction times) {
    List<Series> all = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      addSeries(node, network.readings(node), times, all);
    }
    Map<Integer, List<Series>> byNode = new TreeMap<>();
    for (Series series : all) {
      IntStream.of(series.from(), series.to())
          .filter(node -> network.anchor(node) == null)
          .forEach(node -> byNode.computeIfAbsent(node, it -> new ArrayList<>()).add(series));
    }
    // The clearest cases go first, so that a still node is not blamed for its moving neighbours.
    List<Integer> suspects = new ArrayList<>(byNode.keySet());
    Map<Integer, Double> shares = new HashMap<>();
    byNode.forEach((node, own) -> shares.put(node, (double) drifting(own).count() / own.size()));
    suspects.sort(
        Comparator.<Integer>comparingDouble(node -> -shares.getOrDefault(node, 0.0))
            .thenComparingInt(node -> -byNode.getOrDefault(node, List.of()).size()));
    Set<Integer> moved = new HashSet<>();
    Predicate<Series> open = it -> !moved.contains(it.from()) && !moved.contains(it.to());
    for (int node : suspects) {
      List<Series> own = byNode.getOrDefault(node, List.of()).stream().filter(open).toList();
      long neighbours = drifting(own).map(it -> it.from() + it.to()).distinct().count();
      if (neighbours >= 2 && 2 * drifting(own).count() > own.size()) {
        moved.add(node);
      }
    }
    return new Drift(
        moved,
        drifting(all).filter(open.negate()).mapToDouble(Series::change).max().orElse(0),
        drifting(all).filter(open).sorted(Comparator.comparingDouble(it -> -it.change())).toList());
  }

  private static Stream<Series> drifting(List<Series> series) {
    return series.stream().filter(it -> it.change() > 0);
  }

  private static void addSeries(
      int node, Readings rows, IntToDoubleFunction times, List<Series> all) {
    Map<Integer, List<Integer>> byTarget = new TreeMap<>();
    for (int row = 0; row < rows.size(); row++) {
      if (Models.gives(rows, row, LocusKind.LENGTH)
          && !Double.isNaN(times.applyAsDouble(rows.line(row)))) {
        byTarget.computeIfAbsent(rows.to(row), it -> new ArrayList<>()).add(row);
      }
    }
    byTarget.forEach(
        (to, repeats) -> {
          repeats.sort(Comparator.comparingDouble(row -> times.applyAsDouble(rows.line(row))));
          // Readings of one moment have no order, and may have been sorted by size.
          long moments =
              repeats.stream()
                  .mapToDouble(row -> times.applyAsDouble(rows.line(row)))
                  .distinct()
                  .limit(LEAST_STRETCHES)
                  .count();
          if (repeats.size() >= LEAST_STRETCHES * LEAST_A_STRETCH && moments == LEAST_STRETCHES) {
            all.add(new Series(node, to, change(rows, repeats)));
          }
        });
  }

  private static double change(Readings rows, List<Integer> repeats) {
    double[] lengths =
        repeats.stream().mapToDouble(row -> Models.of(rows, row).magnitude(rows, row)).toArray();
    int count = lengths.length;
    int stretches = Math.max(LEAST_STRETCHES, Math.min(STRETCHES, (int) Math.sqrt(count / 2.0)));
    double[] medians = new double[stretches];
    Arrays.setAll(
        medians,
        at ->
            median(
                Arrays.stream(
                    lengths,
                    (int) ((long) at * count / stretches),
                    (int) ((at + 1L) * count / stretches))));
    Arrays.sort(medians);
    double change = medians[stretches - 1] - medians[0];
    // A reading that only repeats the last one's digits says nothing about the noise.
    double scatter =
        median(
                IntStream.range(1, count)
                    .mapToDouble(at -> Math.abs(lengths[at] - lengths[at - 1]))
                    .filter(step -> step > 0))
            / MEDIAN_STEP;
    double stated = median(repeats.stream().mapToDouble(rows::sigma).filter(it -> it > 0));
    double least = stated > 0 ? SIGMAS * stated : WANDER * medians[0];
    return change > Math.max(least, SIGMAS * scatter) ? change : 0;
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }
}
