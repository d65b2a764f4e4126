package org.mixloc.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.StateLost;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Verdict;
import org.mixloc.rounds.Recorder;
import org.mixloc.rounds.Rounds;
import org.mixloc.rounds.Snapshot;
import org.mixloc.runtime.node.Protocol;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.script.Group;
import org.mixloc.script.LawScript;
import org.mixloc.script.Script;
import org.mixloc.script.SequentialScript;
import org.mixloc.script.auto.AutoScript;

/**
 * Runs a method over a backend. When nodes lose their state, die or join, it begins a new epoch and
 * runs the script again. Scripts are deterministic, so every fault that heals leaves the answer as
 * it was.
 */
public final class Coordinator {
  /** Connected groups past this many, the smallest ones, are solved together. */
  private static final int MAX_GROUPS = 64;

  /** Anchors thinner than this share of their length are on one line. */
  private static final double IN_LINE = 1e-6;

  /** How long the nodes get to hand in their estimates after an early stop. */
  private static final Duration HALT_PATIENCE = Duration.ofSeconds(20);

  private final Plan plan;
  private final Network network;
  private final Backend backend;
  private final Recorder recorder;
  private final Rounds rounds;
  private final Map<Integer, Outcome> outcomes = new HashMap<>();
  private final Map<Kind, Double> noise = new EnumMap<>(Kind.class);

  public Coordinator(
      Plan plan, Backend backend, Consumer<Snapshot> listener, Runnable watchdog, long startNanos) {
    this.plan = plan;
    this.backend = backend;
    network = plan.network();
    recorder = new Recorder(plan, backend, listener, startNanos);
    rounds = new Rounds(plan, backend, recorder, watchdog);
  }

  public RunReport run() {
    RunEnd end = RunEnd.CONVERGED;
    String cause = "";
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
    return new ResultAssembly(plan, backend, recorder).assemble(outcomes, noise, end, cause);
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
    noise.clear();
    BitSet absent = rounds.schedule().late();
    setAside(rounds.schedule().dead(), Verdict.DEAD, absent);
    setAside(backend.lostNodes(), Verdict.WORKER_LOST, absent);
    List<BitSet> groups = new ArrayList<>();
    for (int[] island : network.links().islands(node -> !absent.get(node))) {
      BitSet members = new BitSet();
      Arrays.stream(island).forEach(members::set);
      Verdict obstacle = obstacle(island, groups.isEmpty());
      if (obstacle != null) {
        setAside(members, obstacle, new BitSet());
      } else if (groups.size() < MAX_GROUPS) {
        groups.add(members);
      } else {
        groups.get(MAX_GROUPS - 1).or(members);
      }
    }
    for (BitSet members : groups) {
      rounds.begin(members, network.size());
      Group group =
          new Group(members.cardinality(), anchorsOf(members.stream()), network.dimension());
      Script.Findings findings = script().run(rounds, group);
      findings.outcomes().forEach(outcome -> outcomes.put(outcome.node(), outcome));
      findings.noise().forEach(noise::putIfAbsent);
    }
  }

  /** Why the links and anchors alone rule out solving this island; null if they do not. */
  private @Nullable Verdict obstacle(int[] island, boolean first) {
    if (plan.settings().anchorFree()) {
      return first && island.length > 1 ? null : Verdict.OFF_THE_SHAPE;
    }
    Spread anchors = anchorsOf(Arrays.stream(island));
    if (anchors.count() == 0 || anchors.count() == island.length) {
      return anchors.count() == 0 ? Verdict.ISLAND : Verdict.ANCHOR;
    }
    boolean canTurn = anchors.rank(IN_LINE) < network.dimension() - 1;
    // The paper's methods can still place the nodes that lie on the anchors' line.
    return canTurn && plan.settings().protocol() == Protocol.AUTO ? Verdict.TOO_FEW_ANCHORS : null;
  }

  private void setAside(BitSet nodes, Verdict verdict, BitSet absent) {
    nodes.stream().forEach(node -> outcomes.put(node, new Outcome(node, verdict, null)));
    absent.or(nodes);
  }

  private Spread anchorsOf(IntStream nodes) {
    List<Point> anchors = new ArrayList<>();
    nodes.forEach(node -> Optional.ofNullable(plan.anchor(node)).ifPresent(anchors::add));
    return Spread.of(anchors, network.dimension());
  }

  private Script script() {
    return switch (plan.settings().protocol()) {
      case AUTO -> new AutoScript(plan.settings().side());
      case LAW -> new LawScript();
      case SEQUENTIAL -> new SequentialScript();
    };
  }

  private void keepLatestEstimates() {
    long deadline = System.nanoTime() + HALT_PATIENCE.toNanos();
    Runnable patience =
        () -> {
          if (System.nanoTime() > deadline) {
            throw new EarlyStop(RunEnd.STALLED, "they did not answer in time");
          }
        };
    try {
      PartReport.byNode(rounds.halt(patience))
          .forEach(
              (node, at) ->
                  outcomes.putIfAbsent(node, new Outcome(node, Verdict.STOPPED_EARLY, at)));
    } catch (EarlyStop | StateLost unanswered) {
      recorder.warn(
          "the nodes' latest estimates could not be gathered: " + unanswered.getMessage());
    }
  }
}
