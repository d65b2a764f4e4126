package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.geometry.Held;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.SymmetricEigen;
import org.mixloc.measurement.Components;
import org.mixloc.network.Covariance;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.protocol.Mixer;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.verdict.Thresholds;

/** Finds the places that fit a node's latest rows, by descents from many starts. */
final class PlaceSearch {
  private static final int STARTS_AN_AXIS = 8;

  /** In links: from near least squares, which has few minima, to where outliers are let go. */
  private static final double[] SLACKS = {0.2, 0.02};

  /** Descents that end closer than this share of a link have found the same place. */
  private static final double SAME = 0.01;

  /** The other side of a fold is sought this many sigmas along the weakest direction. */
  private static final double[] FOLD_SIGMAS = {-10, -4, 4, 10};

  /** A node may have crossed a ridge of this χ² unnoticed. */
  private static final double PASSABLE = 2 * Thresholds.TIE;

  /** A lower ridge is what the descents left undone. */
  private static final double LEVEL = 0.1;

  /**
   * The plane midway between two places.
   *
   * @param cost of getting over it, as χ²
   */
  record Fold(Plane plane, double cost) {}

  /** A hard turn is this share of a tie less likely than none. */
  private static final double HARD_TURN = 0.75;

  private final Circumstances node;
  private final StillFit fit;
  private final List<StillFit.Trial> minima = new ArrayList<>();

  PlaceSearch(Circumstances node, StillFit fit) {
    this.node = node;
    this.fit = fit;
  }

  /** Every place that ties with the best, the best first; none if the rows are too few. */
  List<StillFit.Trial> anywhere(long step) {
    List<Sighting> rows = fit.rows();
    if (hasTooFewRows()) {
      return List.of();
    }
    SplittableRandom random =
        new SplittableRandom(Mixer.mix(node.setup.seed(), node.id.hashCode(), ~step));
    List<Point> visited = new ArrayList<>();
    for (int start = 0; start < STARTS_AN_AXIS * node.axes(); start++) {
      Point at = start(rows.get(random.nextInt(rows.size())), random);
      for (int stage = start % SLACKS.length; stage < SLACKS.length; stage++) {
        at = fit.descend(at, SLACKS[stage] * node.linkLength).place();
      }
      if (!isAmong(at, visited.stream())) {
        visited.add(at);
        settle(at);
      }
    }
    // Flat landmarks leave two places, of which the descents may have found one, or only the
    // middle.
    if (!minima.isEmpty()) {
      minima.sort(Comparator.comparingDouble(StillFit.Trial::cost));
      StillFit.Trial best = minima.get(0);
      probe(best, 0);
      List<Point> landmarks =
          rows.stream().map(Sighting::landmark).filter(Objects::nonNull).toList();

      if (landmarks.size() >= node.axes()) {
        settle(Spread.of(landmarks, node.axes()).plane().reflect(best.place()));
      }
    }

    minima.sort(Comparator.comparingDouble(StillFit.Trial::cost));
    List<StillFit.Trial> allowed =
        minima.stream().filter(one -> node.setup.allows(one.place())).toList();
    return allowed.stream()
        .filter(one -> one.cost() < allowed.get(0).cost() + Thresholds.TIE)
        .toList();
  }

  /**
   * The folds between a place and the others that fit as well and that a node could have slipped
   * to: over a low ridge, or within what it may have moved since it was last seen.
   *
   * @param reach the square of that move, in each direction
   */
  List<Fold> folds(Point place, Covariance reach) {
    StillFit.Trial own = fit.descend(place, 0);
    minima.add(own);
    probe(own, Math.sqrt(reach.trace()));
    List<Fold> folds = new ArrayList<>();
    for (StillFit.Trial other : minima.subList(1, minima.size())) {
      Point way = other.place().minus(own.place());
      Point middle = own.place().plus(way.times(0.5));
      if (fit.isSettled(own)
          && fit.isSettled(other)
          && other.cost() < own.cost() + Thresholds.TIE / 2) {
        double far = way.dot(way) / Symmetric3.along(reach, way.unit());
        double ridge = ridge(own, middle);
        // A straight valley, such as a lone bearing's, is no fold: the filter's spread covers it.
        boolean valley = ridge < LEVEL && hasTooFewRows();
        if (ridge < PASSABLE && !valley) {
          folds.add(new Fold(new Plane(middle, way.unit()), 0));
        } else if (ridge >= PASSABLE && far < 1) {
          folds.add(new Fold(new Plane(middle, way.unit()), Thresholds.TIE * (HARD_TURN + far)));
        }
      }
    }
    return folds;
  }

  private boolean hasTooFewRows() {
    return fit.rows().stream().mapToInt(row -> row.factor().freedom()).sum() < node.axes();
  }

  /** By how much the rows that fit one place fit another worse. */
  private double ridge(StillFit.Trial own, Point middle) {
    double[] there = fit.at(middle, 0).squares();
    return IntStream.range(0, there.length)
        .filter(row -> own.squares()[row] < Thresholds.outlier(1))
        .mapToDouble(row -> there[row] - own.squares()[row])
        .sum();
  }

  private void probe(StillFit.Trial from, double reach) {
    SymmetricEigen axes = Symmetric3.eigen(from.information(), node.axes());
    int weakest = node.axes() - 1;
    double sigma =
        Math.min(
            node.linkLength / FOLD_SIGMAS[FOLD_SIGMAS.length - 1],
            1 / Math.sqrt(Math.max(0, axes.value(weakest))));
    for (double sigmas : FOLD_SIGMAS) {
      settle(from.place().plus(axes.direction(weakest).times(sigmas * sigma)));
    }
    for (int axis = 0;
        axis < 2 * node.axes() && reach > sigma * FOLD_SIGMAS[FOLD_SIGMAS.length - 1];
        axis++) {
      settle(from.place().plus(axes.direction(axis / 2).times(axis % 2 == 0 ? reach : -reach)));
    }
  }

  private void settle(Point start) {
    StillFit.Trial found = fit.descend(start, 0);
    if (found.place().isFinite()
        && Double.isFinite(found.cost())
        && !isAmong(found.place(), minima.stream().map(StillFit.Trial::place))) {
      minima.add(found);
    }
  }

  private boolean isAmong(Point place, Stream<Point> others) {
    return others.anyMatch(other -> other.distance(place) < SAME * node.linkLength);
  }

  /** Somewhere that one row allows. */
  private Point start(Sighting row, SplittableRandom random) {
    Point direction = Mixer.inCube(random, node.axes()).unit();
    Point landmark = row.landmark();
    if (landmark == null) {
      return new Held(row.reading().vector(0), Earth.FLAT).snap(direction.times(node.linkLength));
    }
    return landmark.plus(
        direction.times(
            Components.spans(row.model())
                ? row.model().magnitude(row.reading(), 0)
                : 2 * random.nextDouble() * node.linkLength));
  }
}
