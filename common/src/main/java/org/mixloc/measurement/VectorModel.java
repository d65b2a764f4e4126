package org.mixloc.measurement;

import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;

/** A kind whose reading is a vector toward one neighbour, in the axes of its set-up. */
public non-sealed interface VectorModel extends MeasurementModel {
  /** The length of the exact reading of a neighbour that is this far away. */
  default double size(double distance) {
    return 1;
  }

  /**
   * The derivative of one coordinate of the reading by the vector to the neighbour, times a weight.
   */
  Point slope(Point direction, double distance, int axis, double weight);

  /** What an instrument shows for this vector to a neighbour, given an error on every axis. */
  Point disturb(Point exact, Point error);

  /** A reading that has nothing to do with the truth, among nodes that are this far apart. */
  default Point wild(Draws draws, int dimension, double spacing) {
    return draws.normal(dimension);
  }

  /** Adds a reading to a network. A pose is one between bodies that are turned alike. */
  default void add(NetworkBuilder network, String from, String to, Point vector, double sigma) {
    switch (kind()) {
      case POSITION -> network.position(from, to, vector, sigma);
      case BEARING -> network.bearing(from, to, vector, sigma);
      case AZIMUTH -> network.azimuth(from, to, StrictMath.atan2(vector.y(), vector.x()), sigma);
      case FIX -> network.fix(from, vector, sigma);
      case VELOCITY -> network.velocity(from, vector, sigma);
      case POSE -> network.pose(from, to, vector, Quaternion.IDENTITY, sigma, Double.NaN);
      default -> network.odometry(from, vector, Quaternion.IDENTITY, sigma, Double.NaN);
    }
  }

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
