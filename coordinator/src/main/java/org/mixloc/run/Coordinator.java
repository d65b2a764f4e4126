package org.mixloc.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.StateLost;
import org.mixloc.engine.Watchdog;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Outcome;
import org.mixloc.rounds.IslandScripts;
import org.mixloc.rounds.Milestones;
import org.mixloc.rounds.Recorder;
import org.mixloc.rounds.Rounds;
import org.mixloc.rounds.Snapshot;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;
import org.mixloc.verdict.Verdict;

/**
 * Runs a method over a backend. When nodes die or join, or are lost with their JVM, it begins a new
 * epoch from what {@link Milestones} has saved.
 */
public final class Coordinator {

  /** How long the nodes get to hand in their estimates after an early stop. */
  private static final Duration HALT_PATIENCE = Duration.ofSeconds(20);

  private final Plan plan;
  private final Network network;
  private final Backend backend;
  private final Recorder recorder;
  private final Rounds rounds;
  private final Milestones milestones;
  private final Map<Integer, Outcome> outcomes = new HashMap<>();
  private List<Conclusion> conclusions = List.of();

  public Coordinator(Plan plan, Backend backend, Consumer<Snapshot> listener, Watchdog watchdog) {
    this.plan = plan;
    this.backend = backend;
    network = plan.network();
    recorder = new Recorder(plan, backend, listener, watchdog);
    rounds = new Rounds(plan, backend, recorder, watchdog);
    milestones = new Milestones(plan, backend, rounds, recorder);
  }

  public RunReport run() {
    RunEnd end = RunEnd.CONVERGED;
    String cause = "";
    if (plan.settings().protocol().isOfThePaper()) {
      LeftOut.of(network, plan.settings().protocol()).forEach(recorder::warn);
    }
    try {
      solveThroughFaults();
      cause = backend.lostRows();
      end = cause.isEmpty() ? end : RunEnd.CLUSTER_LOST;
    } catch (EarlyStop early) {
      end = early.end();
      cause = String.valueOf(early.getMessage());
      keepLatestEstimates();
    }
    backend.warnings().forEach(recorder::warn);
    return new ResultAssembly(plan, backend, recorder)
        .assemble(outcomes, conclusions, end, cause, milestones.resumedFrom());
  }

  private void solveThroughFaults() {
    while (true) {
      try {
        solve();
        rounds.schedule().admitLateNodes();
        return;
      } catch (StateLost lost) {
        recorder.event(String.valueOf(lost.getMessage()));
      }
    }
  }

  private void solve() {
    outcomes.clear();
    conclusions = List.of();
    BitSet absent = rounds.schedule().late();
    setAside(rounds.schedule().dead(), Verdict.DEAD, absent);
    setAside(backend.lostNodes(), Verdict.WORKER_LOST, absent);
    List<int[]> members = new ArrayList<>();
    List<Island> islands = new ArrayList<>();
    for (int[] nodes : network.links().islands(node -> !absent.get(node))) {
      Island island =
          new Island(nodes.length, anchorsOf(nodes), network.dimension(), new Journal());
      Verdict obstacle = obstacle(island, nodes, islands.isEmpty());
      if (obstacle == null) {
        members.add(nodes);
        islands.add(island);
      } else {
        Arrays.stream(nodes).forEach(node -> outcomes.put(node, new Outcome(node, obstacle, null)));
      }
    }

    conclusions =
        new IslandScripts(
                rounds, milestones, recorder, outcome -> outcomes.put(outcome.node(), outcome))
            .run(islands, milestones.begin(islands, members, absent));

    for (Conclusion conclusion : conclusions) {
      if (!conclusion.stall().isEmpty()) {
        throw new EarlyStop(RunEnd.STALLED, conclusion.stall());
      }
    }
  }

  /**
   * Why the links and ties alone rule out solving this island; null if they do not. What its rows
   * leave free is for its script to say.
   */
  private @Nullable Verdict obstacle(Island island, int[] nodes, boolean first) {
    if (plan.settings().anchorFree()) {
      return first && island.size() > 1 ? null : Verdict.OFF_THE_SHAPE;
    }
    if (island.freeNodes() == 0) {
      return Verdict.ANCHOR;
    }
    boolean tied =
        !plan.settings().protocol().isOfThePaper()
            && Arrays.stream(nodes).anyMatch(network::isTied);
    return tied || island.anchors().count() > 0 ? null : Verdict.ISLAND;
  }

  private void setAside(BitSet nodes, Verdict verdict, BitSet absent) {
    nodes.stream().forEach(node -> outcomes.put(node, new Outcome(node, verdict, null)));
    absent.or(nodes);
  }

  private Spread anchorsOf(int[] nodes) {
    List<Point> anchors = new ArrayList<>();
    Arrays.stream(nodes)
        .forEach(node -> Optional.ofNullable(plan.anchor(node)).ifPresent(anchors::add));
    return Spread.of(anchors, network.dimension());
  }

  private void keepLatestEstimates() {
    try {
      rounds
          .halt(new Watchdog(HALT_PATIENCE))
          .forEach(
              (node, at) ->
                  outcomes.putIfAbsent(node, new Outcome(node, Verdict.STOPPED_EARLY, at)));
    } catch (EarlyStop | StateLost unanswered) {
      recorder.warn(
          "the nodes' latest estimates could not be gathered: " + unanswered.getMessage());
    }
  }
}
