package org.mixloc.geometry;

import org.mixloc.network.Point;

/** A small motion of a whole shape, which moves p by shift + turn × p + swell · p. */
public record Velocity(Point shift, Point turn, double swell) {
  public static final Velocity NONE = new Velocity(Point.ZERO, Point.ZERO, 0);

  /** The motion is made in so many halvings, which leaves an error of 10⁻⁹ of its size. */
  private static final int HALVINGS = 30;

  public Point at(Point position) {
    return shift.plus(turn.cross(position)).plus(position.times(swell));
  }

  public Velocity plus(Velocity other) {
    return new Velocity(shift.plus(other.shift), turn.plus(other.turn), swell + other.swell);
  }

  public Velocity times(double factor) {
    return new Velocity(shift.times(factor), turn.times(factor), swell * factor);
  }

  /** Where the motion leads in a unit of time. The points that it does not move stay. */
  public Similarity finite() {
    Point reached = shift.times(Math.scalb(1.0, -HALVINGS));
    for (int halving = HALVINGS; halving > 0; halving--) {
      reached = reached.plus(linear(Math.scalb(1.0, -halving), Point.ZERO).apply(reached));
    }
    return linear(1, reached);
  }

  private Similarity linear(double time, Point then) {
    return new Similarity(Elementary.exp(swell * time), Rotation.about(turn.times(time)), then);
  }

  /**
   * How far a point gets in a unit of time, if it sets out with this shift and turns as it goes:
   * the translation of SE(3)'s exponential map.
   */
  public static Point alongScrew(Point shift, Point turn) {
    double angle = turn.norm();
    if (angle < 1e-4) {
      return shift.plus(turn.cross(shift).times(0.5));
    }
    Point axis = turn.unit();
    return shift
        .plus(axis.cross(shift).times((1 - Elementary.cos(angle)) / angle))
        .plus(axis.cross(axis.cross(shift)).times(1 - Elementary.sin(angle) / angle));
  }
}
