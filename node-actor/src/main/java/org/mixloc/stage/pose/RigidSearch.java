package org.mixloc.stage.pose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.SymmetricEigen;
import org.mixloc.network.Point;
import org.mixloc.verdict.Thresholds;

/** Seeks every way in which a chain can lie, from the sums of its {@link RigidTie}s. */
final class RigidSearch {
  /**
   * After S, a chain's sums hold the number of its ties, the sums of their ends in the chain and
   * among the placed nodes, that of their lengths, and the number of its rows that tie nothing yet.
   */
  static final int COUNT = RigidTie.SIZE * RigidTie.SIZE;

  static final int OWN_ENDS = COUNT + 1;
  static final int FAR_ENDS = OWN_ENDS + 3;
  static final int LENGTHS = FAR_ENDS + 3;
  static final int UNTIED = LENGTHS + 1;
  static final int WORDS = UNTIED + 1;

  /** How its ties hold a chain. */
  enum Hold {
    FIRM,
    /** Another way to lie fits about as well. */
    TWO_WAYS,
    /** It can all but turn. */
    WEAK,
    FREE
  }

  /** The best way to lie, and the mean squared error of a tie there. */
  record Laid(int chain, Similarity map, double misfit, Hold hold) {}

  /** The rotation and the place of the mean of the chain's tied ends. */
  private record Way(Rotation rotation, Point centre, double cost) {}

  private static final int MOST_STEPS = 40;

  /**
   * The sums hold half a double's digits, so a motion this much softer than the stiffest is free.
   */
  private static final double FREE = 1e-10;

  /** The step of the central differences, in radians or in lengths of a tie. */
  private static final double NUDGE = 1e-5;

  private final double[] sums;
  private final int dimension;
  private final Point ownCentre;
  private final double length;

  /** Which of the three shifts and the three turns there are. */
  private final int[] motions;

  private RigidSearch(double[] sums, int dimension, double link) {
    this.sums = sums;
    this.dimension = dimension;
    ownCentre = mean(OWN_ENDS);
    length = Math.max(link, sums[LENGTHS] / Math.max(1, sums[COUNT]));
    motions = dimension == 3 ? new int[] {0, 1, 2, 3, 4, 5} : new int[] {0, 1, 5};
  }

  static Laid of(int chain, double[] sums, int dimension, double link) {
    RigidSearch search = new RigidSearch(sums, dimension, link);
    List<Way> ways =
        search
            .starts()
            .limit(sums[COUNT] < search.motions.length ? 1 : Long.MAX_VALUE)
            .map(search::settle)
            .sorted(Comparator.comparingDouble(Way::cost))
            .toList();
    Way best = ways.get(0);
    return new Laid(
        chain,
        new Similarity(1, best.rotation, search.shift(best.rotation, best.centre)),
        best.cost / Math.max(1, sums[COUNT]),
        search.hold(ways));
  }

  /**
   * Each way in which a cube can lie, at the placed ends and a tie's length to each side of them.
   */
  private Stream<Way> starts() {
    return Alignment.turnsOfACube(dimension == 3, true).stream()
        .flatMap(
            rotation ->
                IntStream.rangeClosed(-dimension, dimension)
                    .mapToObj(
                        side -> Point.axis(Math.abs(side) - 1).times(Math.signum(side) * length))
                    .map(step -> way(rotation, mean(FAR_ENDS).plus(step))));
  }

  /** Levenberg–Marquardt. */
  private Way settle(Way start) {
    Way way = start;
    double damping = 1e-3;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[][] slopes = slopes(way);
      SymmetricEigen modes = modes(slopes);
      double[] features = features(way.rotation, way.centre);
      double[] pulls =
          Arrays.stream(slopes).mapToDouble(slope -> product(slope, features)).toArray();
      double[] move = new double[6];
      for (int rank = 0;
          rank < motions.length && modes.value(rank) > FREE * modes.value(0);
          rank++) {
        double amount = -along(modes, rank, pulls) / (modes.value(rank) + damping * modes.value(0));
        for (int motion = 0; motion < motions.length; motion++) {
          move[motions[motion]] += amount * modes.vector(rank, motion);
        }
      }
      Way next = moved(way, move);
      damping *= next.cost < way.cost ? 0.1 : 10;
      way = next.cost < way.cost ? next : way;
      if (Point.at(move, 0).norm() + Point.at(move, 3).norm() < NUDGE && damping < FREE) {
        break;
      }
    }
    return way;
  }

  /** A chain bends, so a rival that misfits twice as much as the best way still ties with it. */
  private Hold hold(List<Way> ways) {
    Way best = ways.get(0);
    SymmetricEigen modes = modes(slopes(best));
    double margin = Thresholds.TIE + Math.max(0, best.cost);
    double turnVariance = 0;
    for (int rank = 0; rank < motions.length; rank++) {
      if (!(modes.value(rank) > FREE * modes.value(0))) {
        return Hold.FREE;
      }
      for (int motion = dimension; motion < motions.length; motion++) {
        turnVariance += modes.vector(rank, motion) * modes.vector(rank, motion) / modes.value(rank);
      }
    }
    for (Way other : ways) {
      double[] apart = new double[6];
      other.centre.minus(best.centre).times(1 / length).copyTo(apart, 0);
      other.rotation.after(best.rotation.inverse()).quaternion().turn().copyTo(apart, 3);
      double[] amounts = Arrays.stream(motions).mapToDouble(motion -> apart[motion]).toArray();
      double expected =
          IntStream.range(0, motions.length)
              .mapToDouble(
                  rank ->
                      modes.value(rank) * along(modes, rank, amounts) * along(modes, rank, amounts))
              .sum();
      // A way that lies in the best one's own valley costs what the curvature there foretells.
      if (other.cost < best.cost + margin && expected > 4 * margin) {
        return Hold.TWO_WAYS;
      }
    }
    return turnVariance < Thresholds.TOO_WEAK * Thresholds.TOO_WEAK ? Hold.FIRM : Hold.WEAK;
  }

  private double[][] slopes(Way way) {
    double[][] slopes = new double[motions.length][RigidTie.SIZE];
    for (int motion = 0; motion < motions.length; motion++) {
      for (int side = -1; side <= 1; side += 2) {
        Point step = Point.axis(motions[motion] % 3).times(side * NUDGE);
        double[] features =
            motions[motion] < 3
                ? features(way.rotation, way.centre.plus(step.times(length)))
                : features(Rotation.about(step).after(way.rotation), way.centre);
        for (int at = 0; at < features.length; at++) {
          slopes[motion][at] += side * features[at] / (2 * NUDGE);
        }
      }
    }
    return slopes;
  }

  private SymmetricEigen modes(double[][] slopes) {
    double[] matrix = new double[slopes.length * slopes.length];
    for (int row = 0; row < slopes.length; row++) {
      for (int column = 0; column <= row; column++) {
        matrix[row * slopes.length + column] = product(slopes[row], slopes[column]);
        matrix[column * slopes.length + row] = matrix[row * slopes.length + column];
      }
    }
    return new SymmetricEigen(matrix, slopes.length);
  }

  private static double along(SymmetricEigen modes, int rank, double[] vector) {
    return IntStream.range(0, vector.length)
        .mapToDouble(at -> modes.vector(rank, at) * vector[at])
        .sum();
  }

  private Way moved(Way way, double[] move) {
    return way(
        Rotation.about(Point.at(move, 3)).after(way.rotation),
        way.centre.plus(Point.at(move, 0).times(length)));
  }

  private Way way(Rotation rotation, Point centre) {
    double[] features = features(rotation, centre);
    return new Way(rotation, centre, product(features, features));
  }

  private double[] features(Rotation rotation, Point centre) {
    return RigidTie.features(rotation, shift(rotation, centre));
  }

  private Point shift(Rotation rotation, Point centre) {
    return centre.minus(rotation.apply(ownCentre));
  }

  private double product(double[] left, double[] right) {
    double sum = 0;
    for (int row = 0, entry = 0; row < left.length; row++) {
      for (double factor : right) {
        sum += left[row] * sums[entry++] * factor;
      }
    }
    return sum;
  }

  private Point mean(int at) {
    return Point.at(sums, at).times(1 / Math.max(1, sums[COUNT]));
  }
}
