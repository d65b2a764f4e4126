package org.mixloc.diagnosis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** What the ranges say about a column that may hold heights or bearings, or something else. */
public enum ColumnEvidence {
  /** They bear it out, or are too few without it. */
  FOR,
  /** They fit at least as well without it. */
  AGAINST,
  /** They do not say. */
  NONE;

  /** Enough nodes or angles for a firm answer. */
  private static final int SAMPLE = 100;

  /** Heights are borne out if they leave this share of the plane's misfit. */
  private static final double LEFT = 0.25;

  /** A misfit below this share of a range is rounding. */
  private static final double ROUNDING = 1e-6;

  /** In radians: far above a compass's noise, and far below the misfit of unrelated angles. */
  private static final double AGREEMENT = 0.25;

  private static final int ITERATIONS = 60;

  private record Sphere(Point centre, double radius) {}

  /** Of the z of a 3-D network's anchors, by nodes that have a spare range to them. */
  public static ColumnEvidence ofHeights(Network network) {
    AnchorChains lengths = new AnchorChains(network);
    double[] misfits = new double[2];
    int[] spare = new int[2];
    double longest = 0;
    for (int node = 0; node < network.size() && spare[1] < SAMPLE; node++) {
      Point known = network.anchor(node);
      List<Sphere> spheres = spheres(network, lengths, node);
      for (int dimension = 2;
          dimension <= 3 && (known != null || spheres.size() > 3);
          dimension++) {
        List<Sphere> seen =
            dimension == 3
                ? spheres
                : spheres.stream().map(it -> new Sphere(flat(it.centre()), it.radius())).toList();
        misfits[dimension - 2] +=
            known == null
                ? leastMisfit(seen, dimension)
                : misfit(seen, dimension == 3 ? known : flat(known));
        spare[dimension - 2] += seen.size() - (known == null ? dimension : 0);
      }
      longest = spheres.stream().mapToDouble(Sphere::radius).reduce(longest, Math::max);
    }
    double floor = ROUNDING * longest * ROUNDING * longest;
    double ratio = (misfits[1] / spare[1] + floor) / (misfits[0] / spare[0] + floor);
    return ratio < LEFT ? FOR : ratio >= 1 ? AGAINST : NONE;
  }

  /** Of the bearings, by the angles of triangles whose sides are known. */
  public static ColumnEvidence ofBearings(Network network) {
    AnchorChains lengths = new AnchorChains(network);
    List<Double> misses = new ArrayList<>();
    boolean needed = false;
    for (int node = 0; node < network.size() && misses.size() < SAMPLE; node++) {
      needed |= network.anchor(node) == null && network.links().degree(node) < network.dimension();
      Readings rows = network.readings(node);
      int[] bearings =
          IntStream.range(0, rows.size())
              .filter(
                  row -> rows.kind(row).isVector() && Models.quantity(rows, row) == Quantity.ANGLE)
              .limit(SAMPLE)
              .toArray();
      for (int second = 1; second < bearings.length; second++) {
        for (int first = 0; first < second; first++) {
          int one = rows.to(bearings[first]);
          int other = rows.to(bearings[second]);
          double a = side(network, lengths, node, one);
          double b = side(network, lengths, node, other);
          double c = one == other ? Double.NaN : side(network, lengths, one, other);
          double miss =
              Math.abs(
                  angle((a * a + b * b - c * c) / (2 * a * b))
                      - angle(rows.vector(bearings[first]).dot(rows.vector(bearings[second]))));
          if (!Double.isNaN(miss)) {
            misses.add(miss);
            break;
          }
        }
      }
    }
    if (misses.isEmpty()) {
      return needed ? FOR : NONE;
    }
    return Findings.median(misses, it -> it) < AGREEMENT ? FOR : AGAINST;
  }

  private static double side(Network network, AnchorChains lengths, int first, int second) {
    Point one = network.anchor(first);
    Point other = network.anchor(second);
    return one != null && other != null ? one.distance(other) : lengths.length(first, second);
  }

  private static double angle(double cosine) {
    return StrictMath.acos(Math.max(-1, Math.min(1, cosine)));
  }

  private static List<Sphere> spheres(Network network, AnchorChains lengths, int node) {
    return Arrays.stream(network.links().neighbours(node))
        .filter(other -> network.anchor(other) != null)
        .limit(AnchorChains.SOURCES)
        .mapToObj(
            other -> new Sphere(requireNonNull(network.anchor(other)), lengths.length(node, other)))
        .filter(sphere -> sphere.radius() > 0)
        .toList();
  }

  /** The best of the fits that start on each side of the first sphere. */
  private static double leastMisfit(List<Sphere> spheres, int dimension) {
    double least = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 2 * dimension; side++) {
      double[] offset = new double[3];
      offset[side / 2] = (side % 2 == 0 ? 1 : -1) * spheres.get(0).radius();
      Point place = spheres.get(0).centre().plus(Point.at(offset, 0));
      double damping = 1;
      for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        Point next = place.minus(step(spheres, place, damping, dimension));
        boolean better = misfit(spheres, next) < misfit(spheres, place);
        place = better ? next : place;
        damping *= better ? 0.3 : 4;
      }
      least = Math.min(least, misfit(spheres, place));
    }
    return least;
  }

  /** One step of Levenberg and Marquardt. */
  private static Point step(List<Sphere> spheres, Point place, double damping, int dimension) {
    double[] normal = new double[Symmetric3.SIZE];
    Point gradient = Point.ZERO;
    for (Sphere sphere : spheres) {
      Point ray = place.minus(sphere.centre()).unit();
      Symmetric3.addOuter(normal, 0, 1, ray.x(), ray.y(), ray.z());
      gradient = gradient.plus(ray.times(place.distance(sphere.centre()) - sphere.radius()));
    }
    return Symmetric3.times(Symmetric3.inverse(normal, damping, dimension), gradient);
  }

  private static double misfit(List<Sphere> spheres, Point place) {
    return spheres.stream()
        .mapToDouble(it -> place.distance(it.centre()) - it.radius())
        .map(it -> it * it)
        .sum();
  }

  private static Point flat(Point place) {
    return new Point(place.x(), place.y());
  }
}
