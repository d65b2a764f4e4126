package org.mixloc.measurement;

import org.mixloc.network.Point;

/** A whole vector, whose error adds to it. */
abstract class LinearVectorModel implements VectorModel {
  @Override
  public Quantity quantity() {
    return Quantity.LENGTH;
  }

  @Override
  public int freedom(int dimension) {
    return dimension;
  }

  @Override
  public double size(double distance) {
    return distance;
  }

  @Override
  public Point slope(Point direction, double distance, int axis, double weight) {
    return new Point(axis == 0 ? weight : 0, axis == 1 ? weight : 0, axis == 2 ? weight : 0);
  }

  @Override
  public Point disturb(Point exact, Point error) {
    return exact.plus(error);
  }

  /** For a fix this is an error, to be added to the true place. */
  @Override
  public Point wild(Draws draws, int dimension, double spacing) {
    return draws.normal(dimension).unit().times(draws.wildLength(spacing));
  }
}
