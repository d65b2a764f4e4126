package org.mixloc.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.factor.Factors;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.Point;

/**
 * The anchors and the links that would lower the bound most, each on its own. With covariance C, a
 * reading with gradient g and variance s² takes C g gᵀ C / (s² + gᵀ C g) from C; an anchor is one
 * exact reading an axis. The weakest nodes are the candidates.
 *
 * @param anchors nodes to make anchors, the best first
 * @param links distances to measure, the best first
 * @param linkSigma the standard deviation assumed for a new distance
 */
public record Additions(List<Addition> anchors, List<Addition> links, double linkSigma) {
  /** One or two nodes, and the root-mean-square bound of the localized nodes after adding them. */
  public record Addition(int[] nodes, double rms) {}

  private static final int SHOWN = 3;

  /** Each candidate costs four solves, which on a large network are iterative. */
  private static final int CANDIDATES = 16;

  private static final int CANDIDATES_IF_LARGE = 4;

  /** Where no distance states its sigma, a new one is taken to be good to this share of a link. */
  private static final double ASSUMED_NOISE = 0.01;

  public static Additions of(Layout layout, CramerRao bounds, Verdicts verdicts) {
    return new Search(layout, bounds, verdicts).run();
  }

  /** A new reading, with its gradient g and the response C g. */
  private record Reading(double[] gradient, double[] response, double sigma) {
    double variance() {
      return sigma * sigma + Vectors.dot(gradient, response);
    }

    /** Turns a sample of the errors into one after this reading, by Potter's square-root update. */
    void correct(double[] error) {
      double variance = variance();
      Vectors.addTo(
          error,
          -Vectors.dot(gradient, error) / (variance + sigma * Math.sqrt(variance)),
          response);
    }
  }

  private static final class Search {
    private final Layout layout;
    private final CramerRao bounds;
    private final Verdicts verdicts;
    private final Fisher fisher;
    private final int[] localized;
    private final int dimension;

    Search(Layout layout, CramerRao bounds, Verdicts verdicts) {
      this.layout = layout;
      this.bounds = bounds;
      this.verdicts = verdicts;
      fisher = bounds.fisher();
      localized = bounds.weakestFirst(verdicts);
      dimension = layout.dimension();
    }

    Additions run() {
      double sigma = linkSigma();
      int[] candidates = candidates();
      double[][] columns =
          bounds.covariances(
              Arrays.stream(candidates)
                  .boxed()
                  .flatMap(
                      node ->
                          IntStream.range(0, dimension)
                              .mapToObj(axis -> gradient(node, Point.axis(axis), -1)))
                  .toArray(double[][]::new));
      List<Addition> anchors = new ArrayList<>();
      List<int[]> pairs = new ArrayList<>();
      for (int index = 0; index < candidates.length; index++) {
        double[][] own = Arrays.copyOfRange(columns, index * dimension, (index + 1) * dimension);
        int node = candidates[index];
        bestPartner(node, own).ifPresent(other -> pairs.add(new int[] {node, other}));
        if (!bounds.floats()) {
          anchors.add(new Addition(new int[] {node}, rmsAfter(asAnchor(node, own))));
        }
      }
      double[][] gradients =
          pairs.stream()
              .map(pair -> gradient(pair[0], along(pair[0], pair[1]), pair[1]))
              .toArray(double[][]::new);
      double[][] responses = bounds.covariances(gradients);
      List<Addition> links = new ArrayList<>();
      for (int index = 0; index < gradients.length; index++) {
        links.add(
            new Addition(
                Arrays.stream(pairs.get(index)).sorted().toArray(),
                rmsAfter(List.of(new Reading(gradients[index], responses[index], sigma)))));
      }
      return new Additions(best(anchors), best(links), sigma * layout.noise().quoted());
    }

    /** The weakest nodes; in a large network no two are neighbours, which would help alike. */
    private int[] candidates() {
      List<Integer> chosen = new ArrayList<>();
      int wanted = bounds.isSampled() ? CANDIDATES_IF_LARGE : CANDIDATES;
      BitSet covered = new BitSet();
      for (int node : localized) {
        if (chosen.size() < wanted && !covered.get(node)) {
          chosen.add(node);
          Arrays.stream(layout.neighbours(node))
              .filter(unused -> bounds.isSampled())
              .forEach(covered::set);
        }
      }
      return chosen.stream().mapToInt(node -> node).toArray();
    }

    /** Fixes one axis after another, which changes the columns that follow. */
    private List<Reading> asAnchor(int node, double[][] own) {
      List<Reading> readings = new ArrayList<>();
      for (int axis = 0; axis < dimension; axis++) {
        if (layout.held(node).holds(axis)) {
          continue;
        }
        int unknown = fisher.unknown(node) + axis;
        readings.add(new Reading(gradient(node, Point.axis(axis), -1), own[axis], 0));
        for (int later = axis + 1; later < dimension; later++) {
          Vectors.addTo(own[later], -own[later][unknown] / own[axis][unknown], own[axis]);
        }
      }
      return readings;
    }

    /**
     * Of the known nodes two hops away, the one toward which this node is least sure of its
     * distance.
     */
    private Optional<Integer> bestPartner(int node, double[][] own) {
      int[] neighbours = layout.neighbours(node);
      return Arrays.stream(neighbours)
          .flatMap(next -> Arrays.stream(layout.neighbours(next)))
          .distinct()
          .filter(
              other ->
                  other != node
                      && Arrays.binarySearch(neighbours, other) < 0
                      && verdicts.isFixed(other)
                      && Double.isFinite(bounds.bound(other)))
          .boxed()
          .max(Comparator.comparingDouble(other -> varianceToward(other, node, own)));
    }

    private double varianceToward(int other, int node, double[][] own) {
      Point direction = along(node, other);
      double variance = 0;
      for (int axis = 0; axis < dimension; axis++) {
        Point shared = layout.isAnchor(other) ? Point.ZERO : fisher.part(own[axis], other);
        variance += direction.get(axis) * direction.dot(fisher.part(own[axis], node).minus(shared));
      }
      return variance;
    }

    /** The gradient of a node's coordinate along a direction, less another's if it is movable. */
    private double[] gradient(int node, Point direction, int other) {
      double[] gradient = new double[fisher.jacobian().columns()];
      for (int axis = 0; axis < dimension; axis++) {
        gradient[fisher.unknown(node) + axis] = layout.held(node).free(direction).get(axis);
        if (fisher.unknown(other) >= 0) {
          gradient[fisher.unknown(other) + axis] = -layout.held(other).free(direction).get(axis);
        }
      }
      return gradient;
    }

    private double linkSigma() {
      double[] sigmas =
          IntStream.range(0, layout.network().size())
              .boxed()
              .flatMapToDouble(
                  node -> {
                    Factors factors = layout.factors(node);
                    return IntStream.range(0, factors.size())
                        .filter(
                            row ->
                                Models.gives(factors.rows(), row, LocusKind.LENGTH)
                                    && factors.quantity(row) == Quantity.LENGTH)
                        .limit(1)
                        .mapToDouble(row -> factors.sigma(row, layout.weighting()));
                  })
              .sorted()
              .toArray();
      return sigmas.length > 0
          ? sigmas[sigmas.length / 2]
          : ASSUMED_NOISE * layout.typicalLength() / layout.noise().quoted();
    }

    private double squares(double[] response) {
      return Arrays.stream(localized)
          .mapToObj(node -> fisher.part(response, node))
          .mapToDouble(part -> part.dot(part))
          .sum();
    }

    /** The gain is exact, and may exceed a sampled bound. So there what it leaves is sampled. */
    private double rmsAfter(List<Reading> readings) {
      double gain =
          readings.stream().mapToDouble(it -> squares(it.response()) / it.variance()).sum();
      double before = bounds.rms(localized);
      if (bounds.isSampled()) {
        double left = 0;
        for (double[] sample : bounds.errors()) {
          double[] error = sample.clone();
          readings.forEach(reading -> reading.correct(error));
          left += squares(error) / bounds.errors().length;
        }
        return before * Math.sqrt(left / (left + gain));
      }
      double quoted = layout.noise().quoted();
      return Math.sqrt(Math.max(0, before * before - gain * quoted * quoted / localized.length));
    }

    private Point along(int from, int to) {
      return layout.place(to).minus(layout.place(from)).unit();
    }

    private static List<Addition> best(List<Addition> additions) {
      Set<String> seen = new HashSet<>();
      return additions.stream()
          .sorted(Comparator.comparingDouble(Addition::rms))
          .filter(it -> seen.add(Arrays.toString(it.nodes())))
          .limit(SHOWN)
          .toList();
    }
  }
}
