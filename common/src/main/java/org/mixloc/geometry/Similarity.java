package org.mixloc.geometry;

import java.util.Arrays;
import org.mixloc.network.Point;

/** The map p ↦ scale · rotation · p + shift. */
public record Similarity(double scale, Rotation rotation, Point shift) {
  /** The numbers that {@link #encode} gives. */
  public static final int SIZE = 13;

  /** The numbers that the sums over pairs take: count, Σ from, Σ to, Σ |from|², Σ from toᵀ. */
  public static final int SUMS = 17;

  private static final Point X_AXIS = new Point(1, 0, 0);

  /** Adds a pair to the sums that {@link #bestFor} takes. */
  public static void addPair(double[] sums, Point from, Point to) {
    sums[0]++;
    from.plus(Point.at(sums, 1)).copyTo(sums, 1);
    to.plus(Point.at(sums, 4)).copyTo(sums, 4);
    sums[7] += from.dot(from);
    Rotation.addPair(sums, 8, 1, from, to);
  }

  /** The least-squares map of each pair's first point onto its second. */
  public static Similarity bestFor(double[] sums, int dimension, boolean scale, boolean mirror) {
    double count = Math.max(1, sums[0]);
    Point from = Point.at(sums, 1).times(1 / count);
    Point to = Point.at(sums, 4).times(1 / count);
    double[] centred = Arrays.copyOfRange(sums, 8, SUMS);
    Rotation.addPair(centred, 0, -count, from, to);
    Rotation rotation = Rotation.bestFor(centred, dimension);
    if (mirror) {
      double[] flipped = centred.clone();
      Point.at(centred, 0).times(-1).copyTo(flipped, 0);
      Rotation improper = Rotation.bestFor(flipped, dimension).mirrored(X_AXIS);
      rotation = overlap(improper, centred) > overlap(rotation, centred) ? improper : rotation;
    }
    double best = overlap(rotation, centred) / (sums[7] - count * from.dot(from));
    double factor = scale && best > 0 && Double.isFinite(best) ? best : 1;
    return new Similarity(factor, rotation, to.minus(rotation.apply(from).times(factor)));
  }

  public static Similarity decode(double[] words) {
    Rotation rotation = new Rotation(Point.at(words, 1), Point.at(words, 4), Point.at(words, 7));
    return new Similarity(words[0], rotation, Point.at(words, 10));
  }

  public double[] encode() {
    double[] words = new double[SIZE];
    words[0] = scale;
    rotation.first().copyTo(words, 1);
    rotation.second().copyTo(words, 4);
    rotation.third().copyTo(words, 7);
    shift.copyTo(words, 10);
    return words;
  }

  public Point apply(Point point) {
    return rotation.apply(point).times(scale).plus(shift);
  }

  /** Σ (R from) · to. */
  private static double overlap(Rotation rotation, double[] centred) {
    return rotation.apply(new Point(centred[0], centred[3], centred[6])).x()
        + rotation.apply(new Point(centred[1], centred[4], centred[7])).y()
        + rotation.apply(new Point(centred[2], centred[5], centred[8])).z();
  }
}
