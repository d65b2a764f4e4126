package org.mixloc.constraint;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Builds the views of a few mutual neighbours, each in a random frame of its own. */
final class Cliques {
  private Cliques() {}

  static LocalView[] views(
      List<Point> points, List<Kind> kinds, int dimension, RandomGenerator random) {
    LocalView[] views = new LocalView[points.size()];
    for (int node = 0; node < views.length; node++) {
      int self = node;
      int[] neighbours = IntStream.range(0, views.length).filter(other -> other != self).toArray();
      Rotation frame = frame(dimension, random);
      Readings.Builder rows = new Readings.Builder();
      Kind kind = kinds.get(node);
      for (int to : neighbours) {
        Point line = points.get(to).minus(points.get(node));
        if (kind.isVector()) {
          Point seen = frame.apply(kind == Kind.BEARING ? line.unit() : line);
          rows.addVector(kind, to, seen, Double.NaN, 0);
        } else if (kind == Kind.DISTANCE) {
          rows.addValue(kind, to, Readings.NO_TARGET, line.norm(), Double.NaN, 0);
        }
        for (int to2 : neighbours) {
          Point other = points.get(to2).minus(points.get(node));
          if (kind == Kind.ANGLE && to < to2) {
            rows.addValue(
                kind,
                to,
                to2,
                Math.atan2(line.cross(other).norm(), line.dot(other)),
                Double.NaN,
                0);
          } else if (kind == Kind.RATIO && to2 == neighbours[0] && to != to2) {
            rows.addValue(kind, to, to2, line.norm() / other.norm(), Double.NaN, 0);
          }
        }
      }
      views[node] = LocalView.of(node, neighbours, rows.build(), null);
    }
    return views;
  }

  /** The kinds that the digits of this number name, in base five. */
  static List<Kind> kinds(int assignment, int count) {
    List<Kind> kinds = new ArrayList<>();
    for (int rest = assignment; kinds.size() < count; rest /= 5) {
      kinds.add(Kind.values()[rest % 5]);
    }
    return kinds;
  }

  static Point point(int dimension, RandomGenerator random) {
    return new Point(
        random.nextGaussian(), random.nextGaussian(), dimension == 3 ? random.nextGaussian() : 0);
  }

  private static Rotation frame(int dimension, RandomGenerator random) {
    Point x = point(dimension, random).unit();
    Point z = dimension == 2 ? new Point(0, 0, 1) : x.cross(point(3, random)).unit();
    return new Rotation(x, z.cross(x), z);
  }
}
