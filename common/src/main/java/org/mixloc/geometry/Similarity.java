package org.mixloc.geometry;

import org.mixloc.network.Point;

/** The map p ↦ scale · rotation · p + shift. */
public record Similarity(double scale, Rotation rotation, Point shift) {

  private static final Point X_AXIS = new Point(1, 0, 0);

  /** The least-squares map of each pair's first point onto its second. */
  public static Similarity bestFor(PointPairs pairs, int dimension, boolean scale, boolean mirror) {
    double count = Math.max(1, pairs.count());
    Point from = pairs.from().times(1 / count);
    Point to = pairs.to().times(1 / count);
    double[] centred = pairs.products().clone();
    Rotation.addPair(centred, 0, -count, from, to);
    Rotation rotation = Rotation.bestFor(centred, dimension);
    if (mirror) {
      double[] flipped = centred.clone();
      Point.at(centred, 0).times(-1).copyTo(flipped, 0);
      Rotation improper = Rotation.bestFor(flipped, dimension).mirrored(X_AXIS);
      rotation = overlap(improper, centred) > overlap(rotation, centred) ? improper : rotation;
    }
    double best = overlap(rotation, centred) / (pairs.fromSquares() - count * from.dot(from));
    double factor = scale && best > 0 && Double.isFinite(best) ? best : 1;
    return new Similarity(factor, rotation, to.minus(rotation.apply(from).times(factor)));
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
