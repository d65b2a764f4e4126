package org.mixloc.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.RunEnd;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Outcome;
import org.mixloc.rounds.Recorder;
import org.mixloc.rounds.Scoring;
import org.mixloc.run.RunReport.JvmLoad;
import org.mixloc.run.RunReport.NodeReport;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.scope.Conclusion;
import org.mixloc.verdict.Verdict;

/** Turns the nodes' outcomes into a {@link RunReport}, in the user's coordinates. */
final class ResultAssembly {
  private final Plan plan;
  private final Network network;
  private final Backend backend;
  private final Recorder recorder;

  ResultAssembly(Plan plan, Backend backend, Recorder recorder) {
    this.plan = plan;
    this.backend = backend;
    this.recorder = recorder;
    network = plan.network();
  }

  RunReport assemble(
      Map<Integer, Outcome> given,
      List<Conclusion> islands,
      RunEnd end,
      String cause,
      OptionalLong resumedFrom) {
    List<Outcome> outcomes =
        IntStream.range(0, network.size())
            .mapToObj(node -> complete(node, given.get(node)))
            .toList();
    Map<Integer, Point> localized = new HashMap<>();
    Map<Integer, Point> unfinished = new HashMap<>();
    for (Outcome outcome : outcomes) {
      if (outcome.verdict() == Verdict.LOCALIZED) {
        localized.put(outcome.node(), position(outcome).orElseThrow());
      } else if (outcome.verdict() == Verdict.STOPPED_EARLY) {
        position(outcome).ifPresent(at -> unfinished.put(outcome.node(), at));
      }
    }
    Scoring scoring = new Scoring(plan, localized);
    // A shape that was stopped short has only its estimates to be aligned by.
    Scoring aligned = localized.isEmpty() ? new Scoring(plan, unfinished) : scoring;
    List<NodeReport> nodes = outcomes.stream().map(outcome -> describe(outcome, aligned)).toList();
    recorder.finish(node -> outcomes.get(node).position());
    Arrays.stream(Fault.values())
        .filter(fault -> recorder.struck().getOrDefault(fault.label(), 1L) == 0)
        .forEach(this::warnOfIdle);
    Summary summary = Summary.of(network, islands, outcomes, recorder::warn);
    return new RunReport(
        network,
        end,
        cause,
        nodes,
        scoring.rmse(),
        summary,
        resumedFrom,
        jvms(),
        recorder.struck(),
        recorder.warnings(),
        recorder.history(),
        recorder.trace());
  }

  /** An anchor stays an anchor whatever happened to it, and an unlocalized node has no position. */
  private Outcome complete(int node, @Nullable Outcome outcome) {
    Outcome found = outcome == null ? new Outcome(node, Verdict.STOPPED_EARLY, null) : outcome;
    if (plan.anchor(node) != null) {
      return found.as(
          found.verdict().status() == Status.ANCHOR ? found.verdict() : Verdict.ANCHOR,
          plan.anchor(node));
    }
    return found.verdict().status() == Status.UNLOCALIZED ? found.as(found.verdict(), null) : found;
  }

  private Optional<Point> position(Outcome outcome) {
    return outcome.verdict().status() == Status.ANCHOR && network.anchor(outcome.node()) != null
        ? Optional.ofNullable(network.anchor(outcome.node()))
        : Optional.ofNullable(outcome.position()).filter(Point::isFinite).map(plan.origin()::plus);
  }

  private NodeReport describe(Outcome outcome, Scoring scoring) {
    int node = outcome.node();
    Optional<Point> position = position(outcome);
    return new NodeReport(
        outcome.verdict(),
        position,
        Double.isNaN(outcome.sigma()) ? OptionalDouble.empty() : OptionalDouble.of(outcome.sigma()),
        Optional.ofNullable(outcome.covariance()),
        position.isPresent() ? scoring.error(node, position.get()) : OptionalDouble.empty(),
        backend.jvmOf(plan.partOf(node)),
        outcome.rows(),
        outcome.scalars(),
        outcome.orientations());
  }

  private List<JvmLoad> jvms() {
    List<Long> pids = backend.pids();
    int[] hosted = new int[pids.size()];
    BitSet lost = backend.lostNodes();
    for (int node = 0; node < network.size(); node++) {
      if (!lost.get(node)) {
        hosted[backend.jvmOf(plan.partOf(node))]++;
      }
    }
    return IntStream.range(0, hosted.length)
        .mapToObj(jvm -> new JvmLoad(pids.get(jvm), hosted[jvm], recorder.sentBy(jvm)))
        .toList();
  }

  private void warnOfIdle(Fault fault) {
    String cure =
        switch (fault) {
          case KILL_JVM -> "it needs --jvms 2 or more, and an early enough round";
          case CHURN, DUTY -> "make its period shorter";
          case CUT -> "name two linked nodes, and early enough rounds";
          default -> "make it larger or earlier";
        };
    recorder.warn(
        "the fault '%s' never fired in the run's %s rounds; %s"
            .formatted(fault.label(), recorder.rounds(), cure));
  }
}
