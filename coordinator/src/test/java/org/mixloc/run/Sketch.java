package org.mixloc.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** A network drawn by hand, whose ranges follow from its points. */
final class Sketch {
  private final NetworkBuilder builder;
  private final Map<String, Point> points = new LinkedHashMap<>();
  private final Random random = new Random(7);
  private final double sigma;

  Sketch(int dimension, double sigma) {
    builder = Network.builder(dimension);
    this.sigma = sigma;
  }

  Sketch anchor(String id, double x, double y, double z) {
    builder.anchor(id, new Point(x, y, z));
    return node(id, x, y, z);
  }

  Sketch node(String id, double x, double y, double z) {
    points.put(id, new Point(x, y, z));
    builder.truth(id, new Point(x, y, z));
    return this;
  }

  Sketch ranges(String from, String... targets) {
    for (String to : targets) {
      double range = points.get(from).distance(points.get(to)) + sigma * random.nextGaussian();
      builder.distance(from, to, range, sigma > 0 ? sigma : NetworkBuilder.UNKNOWN_SIGMA);
    }
    return this;
  }

  /**
   * Adds nodes at random in a box of side 10, each with ranges to the earlier ones and to these.
   */
  Sketch cluster(String prefix, int count, Point corner, String... ties) {
    for (int node = 0; node < count; node++) {
      node(
          prefix + node,
          corner.x() + 10 * random.nextDouble(),
          corner.y() + 10 * random.nextDouble(),
          corner.z() + 10 * random.nextDouble());
      ranges(prefix + node, ties);
      ranges(
          prefix + node,
          IntStream.range(0, node).mapToObj(other -> prefix + other).toArray(String[]::new));
    }
    return this;
  }

  Network build() {
    return builder.build();
  }
}
