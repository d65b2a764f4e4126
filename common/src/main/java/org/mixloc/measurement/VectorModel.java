package org.mixloc.measurement;

import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** A kind whose reading is a vector toward one neighbour, in the axes of its set-up. */
public non-sealed interface VectorModel extends MeasurementModel {
  /** The length of the exact reading of a neighbour that is this far away. */
  double size(double distance);

  /**
   * The derivative of one coordinate of the reading by the vector to the neighbour, times a weight.
   */
  Point slope(Point direction, double distance, int axis, double weight);

  /** What an instrument shows for this vector to a neighbour, given an error on every axis. */
  Point disturb(Point exact, Point error);

  /** A reading that has nothing to do with the truth, among nodes that are this far apart. */
  Point wild(Draws draws, int dimension, double spacing);

  void add(NetworkBuilder network, String from, String to, Point vector, double sigma);

  /** The exact reading of this vector to a neighbour, in the network's frame. */
  default Point predict(Point vector) {
    return fitted(vector.unit(), vector.norm());
  }

  /** The same, from the vector's direction and length. */
  default Point fitted(Point direction, double distance) {
    return fitted(direction, distance, 1);
  }

  /** The same, times a weight. */
  default Point fitted(Point direction, double distance, double weight) {
    return direction.times(weight * size(distance));
  }

  /** The derivative of a mix of the reading's coordinates. */
  default Point slope(Point direction, double distance, Point mix, double weight) {
    return slope(direction, distance, 0, weight * mix.x())
        .plus(slope(direction, distance, 1, weight * mix.y()))
        .plus(slope(direction, distance, 2, weight * mix.z()));
  }

  @Override
  default double magnitude(Readings rows, int row) {
    return rows.vector(row).norm();
  }
}
