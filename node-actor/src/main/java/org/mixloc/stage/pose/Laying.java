package org.mixloc.stage.pose;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.WordCodec;
import org.mixloc.stage.Task;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * Lays chains among the nodes that are known, and makes known the points that their bodies sight. A
 * start places nodes in this way, and an audit certifies them.
 */
final class Laying {
  /** Wild ties lose their weight in so many more searches. */
  private static final int REWEIGHINGS = 3;

  /** Rays meet in a point if they spread by about this many radians. */
  private static final double LEAST_SPREAD = 0.1;

  /** A line through a point. With no direction, it is the point itself. */
  private record Ray(Point through, Point direction) {}

  /** Moves these chains into place, and makes their nodes known. */
  record Lay(List<RigidSearch.Laid> chains, boolean moves) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      ChainNode own = ChainNode.of(node);
      Estimate estimate = node.estimate();
      for (RigidSearch.Laid laid : chains) {
        if (own.isAdrift() && laid.chain() == own.chain) {
          own.laid = true;
          estimate.setKnown(true);
          if (moves) {
            move(node, laid.map());
          }
        }
      }
    }

    private static void move(NodeState node, Similarity map) {
      ChainNode own = ChainNode.of(node);
      Estimate estimate = node.estimate();
      if (estimate.isMovable()) {
        estimate.place(map.apply(own.place), 0);
      }
      if (own.isLinked()) {
        Quaternion given =
            estimate.reference().placed() ? Fixes.exactAttitude(node.setup().rows()) : null;
        estimate.orient(given != null ? given : map.rotation().quaternion().after(own.rotation));
      }
    }
  }

  /** Each body that has been laid tells its neighbours where they lie, as a {@link Ray}. */
  record Sight() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Quaternion body = node.estimate().scalars().body();
      if (body == null || !ChainNode.of(node).laid) {
        return;
      }
      Readings rows = node.setup().rows();
      double[] @Nullable [] messages = new double[node.setup().degree()][];
      for (int row = 0; row < rows.size(); row++) {
        if (ChainTies.isInBodyAxes(node, row) && ChainNode.counts(node, row)) {
          Point eye = node.at().minus(new Point(0, 0, rows.setup(row).lift()));
          Point vector = body.apply(rows.vector(row));
          messages[node.factors().firstSlot(row)] =
              WordCodec.encode(
                  rows.kind(row).hasLength()
                      ? new Ray(eye.plus(vector), Point.ZERO)
                      : new Ray(eye, vector));
        }
      }
      out.address(messages);
    }
  }

  /** A point that those rays fix becomes known. Counts those that do. */
  record BeSighted(boolean moves) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      List<Ray> rays =
          IntStream.range(0, mail.degree())
              .mapToObj(mail::from)
              .filter(Objects::nonNull)
              .map(words -> WordCodec.decode(Ray.class, words))
              .toList();
      Point place =
          node.estimate().isKnown() || ChainNode.of(node).isAdrift()
              ? null
              : meet(rays, node.dimension());
      if (place == null) {
        return false;
      }
      node.estimate().setKnown(true);
      if (moves) {
        node.estimate().place(place, 0);
      }
      return true;
    }

    /** The median of the points among them; else the point nearest to all lines, if they cross. */
    private static @Nullable Point meet(List<Ray> rays, int dimension) {
      List<Point> points =
          rays.stream().filter(ray -> ray.direction().norm() == 0).map(Ray::through).toList();
      if (!points.isEmpty()) {
        double[] median = new double[3];
        Arrays.setAll(
            median,
            axis ->
                points.stream()
                    .mapToDouble(point -> point.get(axis))
                    .sorted()
                    .toArray()[points.size() / 2]);
        return Point.at(median, 0);
      }
      double[] across = {rays.size(), 0, 0, rays.size(), 0, rays.size()};
      Point pull = Point.ZERO;
      for (Ray ray : rays) {
        Point along = ray.direction();
        Symmetric3.addOuter(across, 0, -1, along.x(), along.y(), along.z());
        pull = pull.plus(ray.through().minus(along.times(along.dot(ray.through()))));
      }
      double[] inverse = Symmetric3.inverse(across, 1e-12, dimension);
      double looseness = rays.size() * Symmetric3.trace(inverse, dimension);
      return looseness > 0 && looseness < 1 / (LEAST_SPREAD * LEAST_SPREAD)
          ? Symmetric3.times(inverse, pull)
          : null;
    }
  }

  private final Task task;
  private final Weighting noise;
  private final boolean moves;

  /** The sums and the best ways of the chains that were adrift at the last look. */
  private KeyedSums sums = KeyedSums.NONE;

  private List<RigidSearch.Laid> adrift = List.of();

  Laying(Task task, Weighting noise, boolean moves) {
    this.task = task;
    this.noise = noise;
    this.moves = moves;
  }

  /** The chains that {@link #spread} left adrift. */
  List<RigidSearch.Laid> adrift() {
    return adrift;
  }

  /** One of the sums of such a chain. */
  double sum(RigidSearch.Laid chain, int word) {
    return sums.run(Arrays.binarySearch(sums.keys(), chain.chain()))[word];
  }

  /**
   * Goes on for as long as chains are firm, or points become known.
   *
   * @param points makes more points known in some other way, and says how many
   */
  Script<Nothing> spread(Supplier<Script<Integer>> points) {
    return Script.ask(new Sight())
        .thenAsk(new BeSighted(moves))
        .then(() -> search(List.of(), moves && task.options().robust() ? REWEIGHINGS : 0))
        .then(
            () -> {
              List<RigidSearch.Laid> firm =
                  adrift.stream().filter(it -> it.hold() == RigidSearch.Hold.FIRM).toList();
              Script<Integer> more = firm.isEmpty() ? points.get() : lay(firm).map(unused -> 1);
              return more.then(count -> Script.when(count > 0, () -> spread(points)));
            });
  }

  Script<Nothing> lay(List<RigidSearch.Laid> chains) {
    return Script.ask(new Lay(chains, moves));
  }

  /** Takes a chain as it lies. */
  Script<Nothing> plant(int chain) {
    return lay(List.of(new RigidSearch.Laid(chain, Similarity.IDENTITY, 0, RigidSearch.Hold.FIRM)));
  }

  private Script<Nothing> search(List<RigidSearch.Laid> before, int reweighings) {
    return Script.ask(new ChainTies.Stand())
        .thenAsk(new ChainTies.Sum(noise, task.typicalLength(), before))
        .then(
            found -> {
              sums = found;
              adrift =
                  IntStream.range(0, found.size())
                      .mapToObj(
                          rank ->
                              RigidSearch.of(
                                  (int) found.keys()[rank],
                                  found.run(rank),
                                  task.dimension(),
                                  task.typicalLength()))
                      .toList();
              return Script.when(
                  reweighings > 0 && adrift.stream().anyMatch(it -> it.misfit() > Thresholds.TIE),
                  () -> search(adrift, reweighings - 1));
            });
  }
}
