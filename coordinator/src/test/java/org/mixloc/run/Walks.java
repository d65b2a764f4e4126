package org.mixloc.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/**
 * Robots that walk at random, as a pose graph with its truth. Robot A's poses are A0, A1 and so on.
 */
final class Walks {
  static final double SIGMA = 0.02;
  static final double SIGMA_ANGLE = 0.01;

  final NetworkBuilder network;
  final Map<String, Point> places = new LinkedHashMap<>();
  final Map<String, Quaternion> rotations = new HashMap<>();
  final Random random;
  private final int dimension;

  Walks(int dimension, long seed) {
    this.dimension = dimension;
    random = new Random(seed);
    network = Network.builder(dimension);
  }

  /** Steps of about a metre, with odometry. Every tenth is a turn on the spot. */
  Walks walk(String robot, int poses) {
    Point place = normal(3);
    Quaternion rotation = turn(2);
    for (int step = 0; step < poses; step++) {
      point(robot + step, place);
      rotations.put(robot + step, rotation);
      if (step > 0) {
        pose(robot + (step - 1), robot + step);
      }
      place = step % 10 == 5 ? place : place.plus(rotation.apply(Point.axis(0)));
      rotation = rotation.after(turn(0.6));
    }
    return this;
  }

  Walks point(String id, Point place) {
    places.put(id, place);
    network.truth(id, place);
    return this;
  }

  /** Makes a pose the datum. */
  Walks hold(String id) {
    network.anchor(id, places.get(id), rotations.get(id));
    return this;
  }

  Walks anchor(String id) {
    network.anchor(id, places.get(id));
    return this;
  }

  Walks pose(String from, String to) {
    Quaternion between = rotations.get(from).inverse().after(rotations.get(to));
    network.pose(from, to, seen(from, to), between.after(turn(SIGMA_ANGLE)), SIGMA, SIGMA_ANGLE);
    return this;
  }

  Walks falsePose(String from, String to) {
    network.pose(from, to, normal(2), turn(1), SIGMA, SIGMA_ANGLE);
    return this;
  }

  Walks sight(String from, String to) {
    network.position(from, to, seen(from, to), SIGMA);
    return this;
  }

  Walks bearing(String from, String to) {
    Point exact = rotations.get(from).inverse().apply(places.get(to).minus(places.get(from)));
    network.bearing(from, to, exact.unit().plus(normal(SIGMA_ANGLE)), SIGMA_ANGLE);
    return this;
  }

  Walks range(String from, String to) {
    network.distance(
        from,
        to,
        Math.abs(places.get(from).distance(places.get(to)) + SIGMA * random.nextGaussian()),
        SIGMA);
    return this;
  }

  /**
   * Joins so many pairs of poses, drawn from two robots' first so many, that are not neighbours.
   */
  Walks join(String one, String other, int poses, int pairs, BiConsumer<String, String> row) {
    for (int left = pairs; left > 0; ) {
      int from = random.nextInt(poses);
      int to = random.nextInt(poses);
      if (!one.equals(other) || Math.abs(from - to) > 1) {
        row.accept(one + from, other + to);
        left--;
      }
    }
    return this;
  }

  Point normal(double sigma) {
    return new Point(
            random.nextGaussian(),
            random.nextGaussian(),
            dimension == 3 ? random.nextGaussian() : 0)
        .times(sigma);
  }

  private Point seen(String from, String to) {
    return rotations
        .get(from)
        .inverse()
        .apply(places.get(to).minus(places.get(from)))
        .plus(normal(SIGMA));
  }

  private Quaternion turn(double sigma) {
    return dimension == 3
        ? Quaternion.about(normal(sigma))
        : Quaternion.ofYaw(sigma * random.nextGaussian());
  }
}
