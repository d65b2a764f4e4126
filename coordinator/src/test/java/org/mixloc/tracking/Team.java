package org.mixloc.tracking;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackedNode;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.protocol.Mixer;

/** Robots on loops in a hall. Each ranges to a few of the posts and to all the other robots. */
final class Team {
  static final double NOISE = 0.05;
  static final double INTERVAL = 0.2;
  private static final List<Point> POSTS =
      List.of(
          new Point(0, 0),
          new Point(15, -1),
          new Point(30, 0),
          new Point(30, 20),
          new Point(15, 21),
          new Point(0, 20));

  final int size;
  private final int postsEach;
  private final Random random;
  private final double[][] loops;

  Team(int size, int postsEach, long seed, double speed) {
    this.postsEach = postsEach;
    this.size = size;
    random = new Random(Mixer.mix(seed, size, 0));
    loops = new double[size][];
    for (int robot = 0; robot < size; robot++) {
      double radius = 1.5 + 2 * random.nextDouble();
      loops[robot] =
          new double[] {
            5 + 20 * random.nextDouble(),
            5 + 10 * random.nextDouble(),
            radius,
            (random.nextBoolean() ? speed : -speed) * (0.5 + random.nextDouble()) / radius,
            7 * random.nextDouble()
          };
    }
  }

  static Network site() {
    NetworkBuilder site = Network.builder(2);
    IntStream.range(0, POSTS.size()).forEach(post -> site.anchor("p" + post, POSTS.get(post)));
    return site.build();
  }

  Point at(int robot, double time) {
    double[] loop = loops[robot];
    double angle = loop[4] + loop[3] * time;
    return new Point(loop[0] + loop[2] * Math.cos(angle), loop[1] + loop[2] * Math.sin(angle));
  }

  /** The rows of these robots at a time. */
  Network rows(double time, int... robots) {
    NetworkBuilder rows = Network.builder(2);
    for (int robot : robots) {
      Point own = at(robot, time);
      for (int heard = 0; heard < postsEach; heard++) {
        int post = (robot + heard * (1 + robot / POSTS.size())) % POSTS.size();
        rows.distance("r" + robot, "p" + post, noisy(own.distance(POSTS.get(post))), NOISE);
      }
      for (int other = 0; other < size; other++) {
        if (other != robot) {
          rows.distance("r" + robot, "r" + other, noisy(own.distance(at(other, time))), NOISE);
        }
      }
    }
    return rows.build();
  }

  Tracked track(double seconds, TrackOptions options) {
    int[] all = IntStream.range(0, size).toArray();
    return Tracked.pushing(
        site(),
        options,
        tracker ->
            IntStream.range(0, (int) (seconds / INTERVAL))
                .forEach(step -> tracker.push(step * INTERVAL, rows(step * INTERVAL, all))));
  }

  double error(TrackedNode node, double time) {
    return node.position()
        .orElseThrow()
        .distance(at(Integer.parseInt(node.id().substring(1)), time));
  }

  /** Of the localized estimates from a time on. */
  double rmse(Tracked run, double from) {
    return Math.sqrt(
        run.frames().stream()
            .filter(frame -> frame.time() >= from)
            .flatMapToDouble(
                frame ->
                    frame.nodes().stream()
                        .filter(node -> node.status() == Status.LOCALIZED)
                        .mapToDouble(node -> Math.pow(error(node, frame.time()), 2)))
            .average()
            .orElse(Double.NaN));
  }

  private double noisy(double range) {
    return Math.abs(range + NOISE * random.nextGaussian());
  }
}
