package org.mixloc.geometry;

import org.mixloc.network.Point;

/** The map p ↦ scale · rotation · p + shift. */
public record Similarity(double scale, Rotation rotation, Point shift) {

  public static final Similarity IDENTITY = new Similarity(1, Rotation.IDENTITY, Point.ZERO);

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
      rotation = improper.overlap(centred) > rotation.overlap(centred) ? improper : rotation;
    }
    double best = rotation.overlap(centred) / (pairs.fromSquares() - count * from.dot(from));
    double factor = scale && best > 0 && Double.isFinite(best) ? best : 1;
    return new Similarity(factor, rotation, to.minus(rotation.apply(from).times(factor)));
  }

  public Point apply(Point point) {
    return rotation.apply(point).times(scale).plus(shift);
  }

  public Similarity after(Similarity other) {
    return new Similarity(scale * other.scale, rotation.after(other.rotation), apply(other.shift));
  }

  public Similarity inverse() {
    Rotation back = rotation.inverse();
    return new Similarity(1 / scale, back, back.apply(shift).times(-1 / scale));
  }
}
