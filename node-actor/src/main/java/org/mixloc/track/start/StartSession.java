package org.mixloc.track.start;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.auto.AutoScript;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Places;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.ScriptCursor;
import org.mixloc.protocol.Step;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;
import org.mixloc.track.message.StartMessage;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.message.Wave;

/**
 * One node's part in one start. A round goes down the tree as a command, across every link as
 * words, and up again as a sum. The root runs the script.
 */
final class StartSession {
  final SpanningTree tree;
  final Enrolment own;

  /** The step, by this node's clock, at which anything last came. */
  long heard;

  private final TrackSetup setup;
  private final BiConsumer<String, StartMessage> post;

  /** By round and neighbour. A neighbour is never more than one round ahead. */
  private final Map<Integer, Map<String, StartMessage.Words>> words = new HashMap<>();

  private final Map<String, Reduction<?>> totals = new TreeMap<>();
  private StartMessage.@Nullable Enrol enrolment;
  private StartMessage.@Nullable Command command;
  private @Nullable Reduction<?> share;
  private @Nullable StartProgram program;
  private @Nullable ScriptCursor<Conclusion> script;
  private int size;
  private int round;
  private boolean over;
  private @Nullable StartResult result;

  StartSession(
      TrackSetup setup,
      Wave wave,
      @Nullable String parent,
      Enrolment own,
      BiConsumer<String, StartMessage> post) {
    this.setup = setup;
    this.own = own;
    this.post = post;
    tree = new SpanningTree(wave, parent, own, post);
  }

  /** Whether the group is complete, so that no other wave can take this node. */
  boolean isRunning() {
    return enrolment != null;
  }

  boolean isOver() {
    return over;
  }

  /** What it came to for this node; null if that is not localized. */
  @Nullable StartResult result() {
    return result;
  }

  /** Takes a message of its wave that is no invitation. */
  void take(String from, StartMessage message) {
    if (message instanceof StartMessage.Reply reply) {
      tree.onReply(from, reply.role());
    } else if (message instanceof StartMessage.Echo echo) {
      tree.onEcho(from, echo);
    } else if (message instanceof StartMessage.Words said && tree.neighbours.contains(from)) {
      words.computeIfAbsent(said.round(), unused -> new HashMap<>()).put(from, said);
    } else if (message instanceof StartMessage.Total total && tree.children.containsKey(from)) {
      totals.put(from, total.sum());
    } else if (from.equals(tree.parent)) {
      obey(message);
    }
  }

  /** Does all that it can with what has come. */
  void proceed() {
    StartMessage.Echo echo = tree.takeEcho();
    if (echo != null && tree.parent != null) {
      post.accept(tree.parent, echo);
    } else if (echo != null) {
      size = echo.size();
      Point origin = echo.place() == null || !setup.earth().isFlat() ? Point.ZERO : echo.place();
      obey(
          echo.free() > 1
              ? new StartMessage.Enrol(tree.wave, 0, origin)
              : new StartMessage.Dismiss(tree.wave, null));
    }
    if (command != null
        && enrolment != null
        && words.getOrDefault(round, Map.of()).size() == tree.neighbours.size()) {
      play(command, enrolment);
    }
    if (share != null && totals.size() == tree.children.size()) {
      List<Reduction<?>> sums = new ArrayList<>(List.of(share));
      sums.addAll(totals.values());
      share = null;
      totals.clear();
      if (tree.parent != null) {
        post.accept(tree.parent, new StartMessage.Total(tree.wave, Reduction.total(sums)));
      } else {
        lead(Reduction.total(sums));
      }
    }
  }

  /** Ends it here and below, with no result. */
  void giveUp() {
    obey(new StartMessage.Dismiss(tree.wave, null));
  }

  private void obey(StartMessage order) {
    if (order instanceof StartMessage.Enrol enrol) {
      enrol(enrol);
      return;
    }
    tree.children.keySet().forEach(child -> post.accept(child, order));
    if (order instanceof StartMessage.Command next) {
      command = next;
    } else if (order instanceof StartMessage.Dismiss dismiss) {
      over = true;
      result = resultOf(dismiss.conclusion());
    }
  }

  /** The nodes are numbered in the tree's preorder. */
  private void enrol(StartMessage.Enrol enrol) {
    enrolment = enrol;
    int next = enrol.number() + 1;
    for (Map.Entry<String, StartMessage.@Nullable Echo> child : tree.children.entrySet()) {
      post.accept(child.getKey(), new StartMessage.Enrol(tree.wave, next, enrol.origin()));
      next += Objects.requireNonNull(child.getValue()).size();
    }
    StartMessage number = new StartMessage.Words(tree.wave, 0, new double[] {enrol.number()});
    tree.neighbours.forEach(neighbour -> post.accept(neighbour, number));
    // From the sum of round 0 the leader learns how the anchors lie.
    Point place = own.place();
    share = place == null ? Places.NONE : Places.of(place.minus(enrol.origin()));
  }

  private void play(StartMessage.Command next, StartMessage.Enrol enrol) {
    Map<String, StartMessage.Words> heardLast = Objects.requireNonNull(words.remove(round));
    if (program == null) {
      Map<String, Integer> numbers = new HashMap<>();
      heardLast.forEach(
          (id, said) -> numbers.put(id, (int) Objects.requireNonNull(said.words())[0]));
      program = new StartProgram(setup, own, enrol.number(), numbers, enrol.origin());
    }
    double[] @Nullable [] mail = new double[program.slots.size()][];
    double[] @Nullable [] sent = new double[mail.length][];
    for (int slot = 0; round > 0 && slot < mail.length; slot++) {
      mail[slot] = Objects.requireNonNull(heardLast.get(program.slots.get(slot))).words();
    }
    share = program.take(next.step(), mail, sent);
    command = null;
    round++;
    for (int slot = 0; slot < sent.length; slot++) {
      post.accept(program.slots.get(slot), new StartMessage.Words(tree.wave, round, sent[slot]));
    }
  }

  private void lead(Reduction<?> total) {
    if (script == null) {
      Spread anchors = ((Places) total).spread(setup.dimension());
      Island island = new Island(size, anchors, setup.dimension(), new Journal());
      script = new ScriptCursor<>(new AutoScript(island, setup.auto()).run());
    } else {
      script.resume(total);
    }
    Step<?, ?> step = script.step();
    obey(
        step == null
            ? new StartMessage.Dismiss(tree.wave, script.result())
            : new StartMessage.Command(tree.wave, step));
    // The root's neighbours are all its children, and their words may have come before their sums.
    proceed();
  }

  private @Nullable StartResult resultOf(@Nullable Conclusion group) {
    Outcome outcome = program == null ? null : program.outcome();
    if (group == null
        || outcome == null
        || enrolment == null
        || outcome.verdict().status() != Status.LOCALIZED) {
      return null;
    }
    Point place = outcome.position();
    Covariance spread = outcome.covariance();
    return place == null || spread == null
        ? null
        : new StartResult(tree.wave.step(), place.plus(enrolment.origin()), spread, group);
  }
}
