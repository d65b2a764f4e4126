package org.mixloc.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Loss;
import org.mixloc.factor.NoiseScale;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Tails;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Scalars;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * The standard deviation of each kind of reading that states none; relative for ratios.
 *
 * @param exact whether no reading shows noise or states any, so that the levels are a convention
 * @param fits whether the readings belong to the layout, and are not placeholders
 */
public record Noise(Map<MeasurementModel, Double> levels, boolean exact, boolean fits) {
  /** Exact readings are judged at a level far above rounding and far below any real noise. */
  private static final double EXACT_LEVEL = 1e-7;

  /**
   * Among noisy kinds an exact one gets this share of their level, and an unknown one all of it.
   */
  private static final double LEAST_SHARE = 1e-3;

  /** A normal variable's standard deviation over the median of its size, in 1 to 3 dimensions. */
  private static final double[] PER_MEDIAN = {1.4826, 0.8493, 0.6501};

  /** Readings typically off by this share, or this many stated sigmas, are not of the layout. */
  private static final double UNRELATED = 0.3;

  private static final double MISFIT = 3;

  private static final int MOST_NODES = 2_000;

  /**
   * The levels that the readings show against these positions, by a median that ignores outliers.
   */
  static Noise estimate(Network network, @Nullable Point[] places, IntFunction<Scalars> scalars) {
    Map<MeasurementModel, List<Double>> errors = Models.newMap();
    List<Double> scores = new ArrayList<>();
    sample(network, places, scalars, errors, scores);
    Map<MeasurementModel, Double> found = Models.newMap();
    errors.forEach((kind, sizes) -> found.put(kind, median(sizes)));
    double length = typicalLength(network, places);
    boolean unrelated =
        found.entrySet().stream()
            .anyMatch(level -> level.getValue() > UNRELATED * level.getKey().level(length));
    Noise noise = of(network, places, unrelated ? Map.of() : found);
    return new Noise(
        noise.levels, noise.exact, !unrelated && (scores.isEmpty() || median(scores) < MISFIT));
  }

  /** Completes the levels that were found, for all kinds that have a reading with no sigma. */
  static Noise of(Network network, @Nullable Point[] places, Map<MeasurementModel, Double> found) {
    double length = typicalLength(network, places);
    Set<MeasurementModel> unstated = new HashSet<>();
    double largest = 0;
    boolean stated = false;
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        MeasurementModel kind = Models.of(rows, row);
        double sigma = rows.sigma(row);
        stated |= sigma > 0;
        if (Double.isNaN(sigma)) {
          unstated.add(kind);
          sigma = found.getOrDefault(kind, 0.0);
        }
        sigma /= kind.level(length);
        largest = sigma > largest ? sigma : largest;
      }
    }
    boolean exact = largest < EXACT_LEVEL && !stated;
    Map<MeasurementModel, Double> levels = Models.newMap();
    for (MeasurementModel kind : unstated) {
      double least =
          (exact ? EXACT_LEVEL : found.containsKey(kind) ? LEAST_SHARE * largest : largest)
              * kind.level(length);
      levels.put(
          kind, found.getOrDefault(kind, 0.0) > least ? found.getOrDefault(kind, 0.0) : least);
    }
    return new Noise(levels, exact, true);
  }

  /**
   * Least squares by the given sigmas, and by these levels where there are none. An attitude then
   * errs by as large a share of a link as its pose does.
   */
  Weighting weighting(double length) {
    double[] scales = new double[Weighting.GROUPS];
    Arrays.fill(scales, 1);
    scales[Weighting.groupOfAttitudes()] =
        levels.getOrDefault(Models.named("pose"), NoiseScale.ASSUMED * length) / length;
    levels.forEach((kind, level) -> scales[Weighting.group(kind, false)] = level);
    return new Weighting(scales, Loss.SQUARES, Tails.NONE, RangeCorrection.NONE);
  }

  /** The factor to the bound that is quoted: for exact data, a zero would rank no node. */
  double quoted() {
    return exact ? NoiseScale.ASSUMED / EXACT_LEVEL : 1;
  }

  /** The median length of the links between placed nodes; 1 if there are none. */
  static double typicalLength(Network network, @Nullable Point[] places) {
    List<Double> lengths = new ArrayList<>();
    for (int node = 0; node < network.size(); node += 1 + network.size() / MOST_NODES) {
      for (int other : network.links().neighbours(node)) {
        Point here = places[node];
        Point there = places[other];
        if (here != null && there != null && here.distance(there) > 0) {
          lengths.add(here.distance(there));
        }
      }
    }
    return lengths.isEmpty() ? 1 : median(lengths);
  }

  /**
   * Gathers the errors of the rows with no sigma, and the scores of the others. Each is scaled so
   * that the median of many estimates their standard deviation.
   */
  private static void sample(
      Network network,
      @Nullable Point[] places,
      IntFunction<Scalars> scalars,
      Map<MeasurementModel, List<Double>> errors,
      List<Double> scores) {
    Weighting rough = Weighting.relative(NoiseScale.ASSUMED, typicalLength(network, places));
    for (int node = 0; node < network.size(); node += 1 + network.size() / MOST_NODES) {
      Factors factors = Factors.of(network, node);
      Readings rows = factors.rows();
      // Rotations that a run found need not suit these places, so each frame is fitted anew.
      IntFunction<Scalars> plain = other -> scalars.apply(other).without(Scalars.BODY);
      Residuals residuals =
          new Residuals(
              factors, Sightlines.of(network, node, other -> places[other], plain), rough);
      long vectors =
          IntStream.range(0, rows.size()).filter(row -> rows.kind(row).isVector()).count();
      for (int row = 0; row < rows.size(); row++) {
        // A frame fitted to a lone vector takes up its error.
        if (residuals.isActive(row)
            && (!rows.kind(row).isVector() || vectors > 1 || !factors.isFramed())) {
          double size = factors.quantity(row).perLevel(rows.value(row));
          int numbers = rows.attitude(row) == null ? factors.freedom(row) : network.dimension();
          double error = Math.abs(residuals.error(row)) * PER_MEDIAN[numbers - 1];
          if (Double.isNaN(rows.sigma(row))) {
            errors
                .computeIfAbsent(factors.model(row), unused -> new ArrayList<>())
                .add(error / size);
          } else if (rows.sigma(row) > 0) {
            scores.add(error / rows.sigma(row));
          }
        }
      }
    }
  }

  private static double median(List<Double> values) {
    Collections.sort(values);
    return values.get(values.size() / 2);
  }
}
