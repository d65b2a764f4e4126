package org.mixloc.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.Census;
import org.mixloc.stage.Task;
import org.mixloc.state.NodeState;

/** Runs one script on a network's nodes, round by round, with no parts, links or faults. */
public final class Lockstep {
  private final Network network;
  private final NodeProgram[] programs;
  private final int[][] links;
  private final boolean[] awake;
  private final Map<Integer, Outcome> outcomes = new TreeMap<>();
  private final Journal journal = new Journal();
  private Outbox[] sent;

  public Lockstep(Network network) {
    this.network = network;
    programs = new NodeProgram[network.size()];
    links =
        IntStream.range(0, network.size())
            .mapToObj(network.links()::neighbours)
            .toArray(int[][]::new);
    awake = new boolean[network.size()];
    sent = new Outbox[network.size()];
  }

  /** A generated network, from settings such as {@code nodes=20 noise=0}. */
  public static Network network(String settings) {
    Recipe recipe = Recipe.of(27);
    for (String setting : settings.split(" ")) {
      recipe = recipe.with(setting.split("=")[0], setting.split("=")[1]);
    }
    return Generator.generate(recipe);
  }

  public Island island() {
    List<Point> anchors =
        IntStream.range(0, network.size())
            .mapToObj(network::anchor)
            .filter(Objects::nonNull)
            .toList();
    return new Island(
        network.size(), Spread.of(anchors, network.dimension()), network.dimension(), journal);
  }

  /** Starts {@code auto}'s nodes with each free one at its true place plus this offset. */
  public Task placedAt(IntFunction<Point> offset) {
    Task task = Task.of(island(), run(Script.ask(new Census.Take())), AutoOptions.DEFAULTS);
    IntStream.range(0, network.size())
        .filter(node -> network.anchor(node) == null)
        .forEach(
            node -> state(node).estimate().place(network.truth(node).plus(offset.apply(node)), 0));
    return task;
  }

  public NodeState state(int node) {
    return (NodeState) programs[node];
  }

  /** Replaces a node with one that has only its rows and what it would save. */
  public void reload(int node) {
    NodeState fresh = new NodeState(state(node).setup());
    fresh.load(state(node).save());
    programs[node] = fresh;
  }

  public List<Outcome> outcomes() {
    return List.copyOf(outcomes.values());
  }

  /** Loses the mail that is under way, and each node's wish to stay awake. */
  public void dropMail() {
    sent = new Outbox[network.size()];
    Arrays.fill(awake, false);
  }

  public <T> T run(Script<T> script) {
    ScriptCursor<T> cursor = new ScriptCursor<>(script);
    for (Step<?, ?> step = cursor.step(); step != null; step = cursor.step()) {
      cursor.resume(round(step));
      journal.countRound();
      for (int update = 0; step instanceof Step.FreeRunning && update < 20; update++) {
        exchange((node, mail, out) -> programs[node].update(mail, out));
      }
    }
    return cursor.result();
  }

  @SuppressWarnings("unchecked")
  private <P extends NodeProgram, S extends Reduction<S>> S round(Step<P, S> step) {
    List<S> sums = new ArrayList<>();
    exchange(
        (node, mail, out) -> {
          if (programs[node] == null) {
            programs[node] =
                step.start(
                    new NodeSetup(
                        node,
                        network.links().neighbours(node),
                        network.readings(node),
                        network.anchor(node),
                        network.dimension(),
                        1,
                        Premises.NONE));
          }
          if (!(step instanceof Step.Awake)
              || awake[node]
              || IntStream.range(0, mail.degree()).anyMatch(slot -> mail.from(slot) != null)) {
            sums.add(step.take((P) programs[node], mail, out));
            awake[node] = out.isAwake();
            Optional.ofNullable(out.outcome()).ifPresent(outcome -> outcomes.put(node, outcome));
          }
        });
    return step.none().plusAll(sums);
  }

  private interface Turn {
    void take(int node, Inbox mail, Outbox out);
  }

  private void exchange(Turn turn) {
    Outbox[] next = new Outbox[network.size()];
    for (int node = 0; node < next.length; node++) {
      int[] neighbours = links[node];
      double[][] payloads = new double[neighbours.length][];
      int[] offsets = new int[neighbours.length];
      for (int slot = 0; slot < neighbours.length; slot++) {
        Outbox theirs = sent[neighbours[slot]];
        int back = Arrays.binarySearch(links[neighbours[slot]], node);
        payloads[slot] = theirs == null ? null : theirs.payload(back);
        offsets[slot] = theirs == null ? 0 : theirs.offset(back);
      }
      next[node] = new Outbox();
      turn.take(node, new Inbox(payloads, offsets, 0, neighbours.length), next[node]);
    }
    sent = next;
  }
}
