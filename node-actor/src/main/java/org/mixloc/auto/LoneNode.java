package org.mixloc.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Premises;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.ScriptCursor;
import org.mixloc.protocol.Step;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;
import org.mixloc.stage.AutoOptions;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

/**
 * An island's only free node, such as a tag, whose anchors measure nothing. Once it has heard where
 * they are, no message could tell it more. So it runs the stages by itself, with a stand-in for
 * each anchor, and then tells the anchors what it found of them.
 */
final class LoneNode {
  /** The last milestone, as the free node reports it. */
  record Reached(List<Milestone> milestones) implements Reduction<Reached> {
    @Override
    public Reached plus(Reached other) {
      return new Reached(Stream.concat(milestones.stream(), other.milestones.stream()).toList());
    }
  }

  /** After a round of beacons, the free node runs the stages and sends each anchor its state. */
  record Solve(AutoOptions options) implements AutoStep<Reached> {
    @Override
    public Reached take(NodeState node, Inbox mail, Outbox out) {
      if (node.isAnchor()) {
        return none();
      }
      node.neighbours().read(mail);
      LoneNode lone = new LoneNode(node);
      Milestone last = lone.run(new AutoScript(lone.island, options).toLastMilestone());
      node.load(lone.own.save());
      out.address(
          Stream.of(lone.anchors)
              .map(anchor -> anchor == null ? null : anchor.save())
              .toArray(double[][]::new));
      return new Reached(List.of(last));
    }

    @Override
    public Reached none() {
      return new Reached(List.of());
    }
  }

  /** The anchors take that state. */
  record Adopt() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      for (int slot = 0; slot < mail.degree(); slot++) {
        double[] words = mail.from(slot);
        if (words != null) {
          node.load(words);
        }
      }
    }
  }

  private final NodeState own;
  private final Island island;

  /** By slot; null for an anchor that takes no part. */
  private final @Nullable NodeState[] anchors;

  /** What each stand-in put out in the last round, and after them the node itself. */
  private Outbox[] sent;

  private LoneNode(NodeState node) {
    NodeSetup setup = node.setup();
    own = new NodeState(setup);
    anchors = new NodeState[setup.degree()];
    List<Point> places = new ArrayList<>();
    for (int slot : node.neighbours().knownSlots()) {
      Point place = node.neighbours().position(slot);
      places.add(place);
      anchors[slot] =
          new NodeState(
              new NodeSetup(
                  setup.neighbours()[slot],
                  new int[] {setup.self()},
                  new Readings.Builder().build(),
                  place,
                  setup.dimension(),
                  setup.seed(),
                  Premises.NONE));
    }
    island =
        new Island(
            places.size() + 1,
            Spread.of(places, setup.dimension()),
            setup.dimension(),
            new Journal());
    sent = silence();
  }

  static Script<Milestone> solve(AutoOptions options) {
    return Script.ask(new Show())
        .thenAsk(new Solve(options))
        .then(reached -> Script.ask(new Adopt()).map(unused -> reached.milestones.get(0)));
  }

  @SuppressWarnings("unchecked") // The script is one of auto.
  private <T> T run(Script<T> script) {
    ScriptCursor<T> cursor = new ScriptCursor<>(script);
    for (Step<?, ?> step = cursor.step(); step != null; step = cursor.step()) {
      cursor.resume(round((Step<NodeState, ?>) step));
      island.journal().countRound();
    }
    return cursor.result();
  }

  private <S extends Reduction<S>> S round(Step<NodeState, S> step) {
    Outbox[] next = silence();
    List<S> sums = new ArrayList<>();
    for (int site = 0; site < sent.length; site++) {
      NodeState node = site == anchors.length ? own : anchors[site];
      Inbox mail = mailOf(site);
      if (node != null
          && (!(step instanceof Step.Awake)
              || sent[site].isAwake()
              || IntStream.range(0, mail.degree()).anyMatch(slot -> mail.from(slot) != null))) {
        sums.add(step.take(node, mail, next[site]));
      }
    }
    sent = next;
    return step.none().plusAll(sums);
  }

  private Inbox mailOf(int site) {
    if (site < anchors.length) {
      Outbox from = sent[anchors.length];
      return new Inbox(new double[][] {from.payload(site)}, new int[] {from.offset(site)}, 0, 1);
    }
    double[] @Nullable [] payloads =
        Stream.of(sent).map(from -> from.payload(0)).toArray(double[][]::new);
    return new Inbox(payloads, new int[anchors.length], 0, anchors.length);
  }

  private Outbox[] silence() {
    return Stream.generate(Outbox::new).limit(anchors.length + 1L).toArray(Outbox[]::new);
  }
}
