package org.mixloc.run;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.mixloc.network.Axes;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;

/** A chain of stations far from the origin, and the noisy readings that a test takes along it. */
final class Traverse {
  private static final double ANGLE_SIGMA = 2e-5;
  private static final double LENGTH_SIGMA = 0.003;

  final NetworkBuilder network;
  final Point[] places;
  private final Random random = new Random(7);

  Traverse(int stations, int dimension) {
    network = Network.builder(dimension);
    places = new Point[stations];
    Point at = new Point(5e5, 4e6, dimension == 3 ? 300 : 0);
    for (int station = 0; station < stations; station++) {
      places[station] = at;
      network.truth(id(station), at);
      double heading = 2 + (station % 2 == 0 ? 1 : -1) + 0.1 * random.nextGaussian();
      Point step =
          new Point(
              Math.cos(heading),
              Math.sin(heading),
              dimension == 3 ? 0.1 * random.nextGaussian() : 0);
      at = at.plus(step.times(100 + 200 * random.nextDouble()));
    }
  }

  static String id(int station) {
    return "p" + station;
  }

  Traverse anchor(int... stations) {
    Arrays.stream(stations).forEach(station -> network.anchor(id(station), places[station]));
    return this;
  }

  Traverse distance(int from, int to) {
    network
        .setup(Setup.PLAIN)
        .distance(
            id(from),
            id(to),
            places[from].distance(places[to]) + LENGTH_SIGMA * random.nextGaussian(),
            LENGTH_SIGMA);
    return this;
  }

  /** A level instrument has a heading of its own at each station. */
  Traverse azimuth(int from, int to, Axes axes) {
    Point leg = places[to].minus(places[from]);
    double azimuth =
        Math.atan2(leg.y(), leg.x())
            + (axes == Axes.WORLD ? 0 : from)
            + ANGLE_SIGMA * random.nextGaussian();
    network.setup(Setup.PLAIN.withAxes(axes)).azimuth(id(from), id(to), azimuth, ANGLE_SIGMA);
    return this;
  }

  /** A total station's three readings, from a tripod to a lower prism. */
  Traverse sight(int from, int to) {
    Point leg = places[to].minus(places[from]).plus(new Point(0, 0, -0.3));
    azimuth(from, to, Axes.LEVEL)
        .network
        .setup(Setup.PLAIN.withHeights(1.6, 1.3))
        .elevation(
            id(from),
            id(to),
            Math.asin(leg.unit().z()) + ANGLE_SIGMA * random.nextGaussian(),
            ANGLE_SIGMA)
        .distance(id(from), id(to), leg.norm() + LENGTH_SIGMA * random.nextGaussian(), LENGTH_SIGMA)
        .setup(Setup.PLAIN);
    return this;
  }

  /** Has each station read those up to so many places before and after it. */
  Traverse each(int span, BiConsumer<Integer, Integer> reading) {
    for (int from = 0; from < places.length; from++) {
      for (int to = Math.max(0, from - span);
          to <= Math.min(places.length - 1, from + span);
          to++) {
        if (to != from) {
          reading.accept(from, to);
        }
      }
    }
    return this;
  }

  Traverse sighted() {
    return each(1, this::sight);
  }

  Traverse ranged(int span) {
    return each(span, this::distance);
  }
}
