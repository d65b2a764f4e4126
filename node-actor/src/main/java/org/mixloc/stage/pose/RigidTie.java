package org.mixloc.stage.pose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Point;

/**
 * One equation in the rigid motion a ↦ R a + t that lays a chain among placed nodes. Every such
 * equation, a squared range too, is linear in φ = (1, t, Rᵀt, R, |t|²). So a chain's whole χ² is φᵀ
 * S φ for one sum S of bounded size, and its minima can be sought without the rows.
 *
 * @param factors of φ, over the equation's sigma
 */
record RigidTie(double[] factors) {
  static final int SIZE = 17;

  private static final int SHIFT = 1;
  private static final int BACK = 4;
  private static final int TURN = 7;
  private static final int SQUARE = 16;

  /** φ of a motion. */
  static double[] features(Rotation rotation, Point shift) {
    double[] features = new double[SIZE];
    features[0] = 1;
    shift.copyTo(features, SHIFT);
    rotation.undo(shift).copyTo(features, BACK);
    rotation.first().copyTo(features, TURN);
    rotation.second().copyTo(features, TURN + 3);
    rotation.third().copyTo(features, TURN + 6);
    features[SQUARE] = shift.dot(shift);
    return features;
  }

  /** The chain's point a comes to b, as seen along a direction of the placed nodes' axes. */
  static RigidTie ofPoint(Point a, Point b, Point along, double sigma) {
    return of(-along.dot(b), along, Point.ZERO, along, a, 0, sigma);
  }

  /** The same, as seen along a direction of the chain's own axes. */
  static RigidTie ofPointInChain(Point a, Point b, Point along, double sigma) {
    return of(-along.dot(a), Point.ZERO, along.times(-1), b, along, 0, sigma);
  }

  /** The chain's vector a comes to have this component along a direction. */
  static RigidTie ofVector(Point a, double component, Point along, double sigma) {
    return of(-component, Point.ZERO, Point.ZERO, along, a, 0, sigma);
  }

  /** The chain's point a comes to lie at this distance from b. */
  static RigidTie ofRange(Point a, Point b, double range, double sigma) {
    return of(
        a.dot(a) + b.dot(b) - range * range,
        b.times(-2),
        a.times(2),
        b.times(-2),
        a,
        1,
        sigma * (2 * range + sigma));
  }

  /** Its term in R is leftᵀ R right. */
  private static RigidTie of(
      double constant,
      Point shift,
      Point back,
      Point left,
      Point right,
      double square,
      double sigma) {
    double[] factors = new double[SIZE];
    factors[0] = constant;
    shift.copyTo(factors, SHIFT);
    back.copyTo(factors, BACK);
    Rotation.addPair(factors, TURN, 1, left, right);
    factors[SQUARE] = square;
    Arrays.setAll(factors, at -> factors[at] / sigma);
    return new RigidTie(factors);
  }

  /** Its error in sigmas, at a motion with this φ. */
  double error(double[] features) {
    return IntStream.range(0, SIZE).mapToDouble(at -> factors[at] * features[at]).sum();
  }

  /** Adds its share of S. */
  void addTo(double[] sums, double weight) {
    for (int entry = 0; entry < SIZE * SIZE; entry++) {
      sums[entry] += weight * factors[entry / SIZE] * factors[entry % SIZE];
    }
  }
}
