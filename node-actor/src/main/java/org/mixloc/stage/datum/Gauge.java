package org.mixloc.stage.datum;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.DatumConstraints;
import org.mixloc.geometry.Held;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Velocity;
import org.mixloc.linear.KrylovNode;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Transform;

/**
 * The motions of a floating island that nothing notices. Its datum decides them: the given points
 * of a free network, or else all its nodes. An error is what remains when they are taken out.
 *
 * @param motions orthonormal over the datum's coordinates
 */
public record Gauge(List<Velocity> motions) {
  public static final Gauge NONE = new Gauge(List.of());

  /** The datum is near, and each step onto it squares what is left. */
  private static final int STEPS = 2;

  record Sums(DatumConstraints given, DatumConstraints datum) implements Reduction<Sums> {
    @Override
    public Sums plus(Sums other) {
      return new Sums(given.plus(other.given), datum.plus(other.datum));
    }
  }

  record Take() implements AutoStep<Sums> {
    @Override
    public Sums take(NodeState node, Inbox mail, Outbox out) {
      Point given = node.givenPlace();
      Point datum = datumOf(node);
      return new Sums(
          given == null ? DatumConstraints.NONE : DatumConstraints.ofPoint(node.at(), given, 1),
          datum == null ? DatumConstraints.NONE : DatumConstraints.ofPoint(node.at(), datum, 1));
    }

    @Override
    public Sums none() {
      return new Sums(DatumConstraints.NONE, DatumConstraints.NONE);
    }
  }

  /** How much of each motion each column of the last solve holds. */
  record Amounts(double[] byColumn) implements Reduction<Amounts> {
    @Override
    public Amounts plus(Amounts other) {
      return new Amounts(Reduction.add(byColumn, other.byColumn));
    }
  }

  record Measure(Gauge gauge) implements AutoStep<Amounts> {
    @Override
    public Amounts take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      if (!krylov.isSolving()) {
        return none();
      }
      int count = gauge.motions.size();
      double[] amounts = new double[count * krylov.columns()];
      Arrays.setAll(
          amounts, at -> gauge.weighed(node, at % count).dot(krylov.solution(at / count)));
      return new Amounts(amounts);
    }

    @Override
    public Amounts none() {
      return new Amounts(new double[0]);
    }
  }

  /** The island's gauge at its present positions. */
  public static Script<Gauge> of(Task task) {
    return task.isAnchorFree()
        ? Script.ask(new Take()).map(sums -> of(task, sums))
        : Script.done(NONE);
  }

  /** Moves a free network so that its datum's nodes lie nearest their given places. */
  public static Script<Nothing> adoptDatum(Task task) {
    return adoptDatum(task, STEPS);
  }

  private static Script<Nothing> adoptDatum(Task task, int steps) {
    return Script.when(
        steps > 0,
        () ->
            Script.ask(new Take())
                .then(
                    sums ->
                        Script.ask(
                            new Transform(
                                of(task, sums).motions.stream()
                                    .map(
                                        motion ->
                                            motion.times(
                                                -sums.datum().slope(Similarity.IDENTITY, motion)))
                                    .reduce(Velocity.NONE, Velocity::plus)
                                    .finite())))
                .then(() -> adoptDatum(task, steps - 1)));
  }

  /** The motion of the whole island in each column of the last solve; empty if it has no gauge. */
  public Script<List<Velocity>> drifts() {
    int count = motions.size();
    return count == 0
        ? Script.done(List.of())
        : Script.ask(new Measure(this))
            .map(
                sums ->
                    IntStream.range(0, sums.byColumn().length / count)
                        .mapToObj(
                            column ->
                                IntStream.range(0, count)
                                    .mapToObj(
                                        index ->
                                            motions
                                                .get(index)
                                                .times(sums.byColumn()[column * count + index]))
                                    .reduce(Velocity.NONE, Velocity::plus))
                        .toList());
  }

  /** The force with which this node, as part of the datum, balances one that acts at a place. */
  public Point reaction(NodeState node, Point place, Point force) {
    Point reaction = Point.ZERO;
    for (int index = 0; index < motions.size(); index++) {
      reaction =
          reaction.minus(weighed(node, index).times(motions.get(index).at(place).dot(force)));
    }
    return reaction;
  }

  /** The node's move in one motion, along those of its axes that are part of the datum. */
  private Point weighed(NodeState node, int index) {
    Point datum = datumOf(node);
    Point move = motions.get(index).at(node.at());
    return datum == null ? Point.ZERO : move.minus(new Held(datum, Earth.FLAT).free(move));
  }

  private static Gauge of(Task task, Sums sums) {
    return new Gauge(Alignment.noticedBy(sums.datum(), task.freeMotions(sums.given())));
  }

  private static @Nullable Point datumOf(NodeState node) {
    return node.setup().premises().anchorFree() ? node.at() : node.setup().premises().datum();
  }
}
