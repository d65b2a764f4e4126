package org.mixloc.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Jvm;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Outlier;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.api.Traffic;
import org.mixloc.fault.Fault;
import org.mixloc.fleet.Fleet;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Verdict;
import org.mixloc.rounds.Recorder;
import org.mixloc.rounds.Scoring;

/** Turns the nodes' outcomes into a {@link Result}, in the user's ids and coordinates. */
final class ResultAssembly {
  private record Found(
      String id,
      Status status,
      Optional<Point> position,
      OptionalDouble sigma,
      String reason,
      OptionalDouble error,
      int jvm)
      implements NodeResult {}

  private record Rejected(String from, String to, String to2, Kind kind, int line, double residual)
      implements Outlier {}

  private record Hosting(long pid, int nodes, long sent) implements Jvm {}

  private record Finished(
      Network network,
      SolveOptions options,
      Stop stop,
      String stopCause,
      List<NodeResult> nodes,
      OptionalDouble rmse,
      List<Outlier> outliers,
      Map<Kind, Double> estimatedNoise,
      long rounds,
      double seconds,
      double clockSeconds,
      Traffic traffic,
      List<Jvm> jvms,
      Map<String, Long> faults,
      List<String> warnings,
      List<Progress> history)
      implements Result {
    @Override
    public String toString() {
      return stop.label() + ", " + count(Status.LOCALIZED) + " of " + nodes.size() + " localized";
    }
  }

  private final Plan plan;
  private final Network network;
  private final Fleet fleet;
  private final Recorder recorder;

  ResultAssembly(Plan plan, Fleet fleet, Recorder recorder) {
    this.plan = plan;
    this.fleet = fleet;
    this.recorder = recorder;
    network = plan.network();
  }

  Result assemble(Map<Integer, Outcome> given, Map<Kind, Double> noise, Stop stop, String cause) {
    List<Outcome> outcomes =
        IntStream.range(0, network.size())
            .mapToObj(node -> complete(node, given.get(node)))
            .toList();
    Map<Integer, Point> localized = new HashMap<>();
    List<Outlier> outliers = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      if (outcome.verdict() == Verdict.LOCALIZED) {
        localized.put(outcome.node(), position(outcome).orElseThrow());
      }
      for (Outcome.Rejection row : outcome.rejected()) {
        String second = row.kind().hasSecondTarget() ? network.id(row.to2()) : "";
        outliers.add(
            new Rejected(
                network.id(outcome.node()),
                network.id(row.to()),
                second,
                row.kind(),
                row.line(),
                row.residual()));
      }
    }
    outliers.sort(Comparator.comparingInt(Outlier::line));
    Scoring scoring = new Scoring(plan, localized);
    List<NodeResult> nodes = outcomes.stream().map(outcome -> describe(outcome, scoring)).toList();
    recorder.finish(node -> outcomes.get(node).position());
    Map<String, Long> faults = faults();
    return new Finished(
        network,
        plan.options(),
        stop,
        cause,
        nodes,
        scoring.rmse(),
        List.copyOf(outliers),
        Collections.unmodifiableMap(noise),
        recorder.rounds(),
        recorder.seconds(),
        fleet.nowMicros() / 1e6,
        recorder.traffic(),
        jvms(),
        faults,
        recorder.warnings(),
        recorder.history());
  }

  /** An anchor stays an anchor whatever happened to it, and an unlocalized node has no position. */
  private Outcome complete(int node, @Nullable Outcome outcome) {
    List<Outcome.Rejection> rejected = outcome == null ? List.of() : outcome.rejected();
    if (plan.anchor(node) != null) {
      return new Outcome(node, Verdict.ANCHOR, plan.anchor(node), Double.NaN, rejected);
    } else if (outcome == null) {
      return new Outcome(node, Verdict.STOPPED_EARLY, null);
    }
    return outcome.verdict().status() == Status.UNLOCALIZED
        ? new Outcome(node, outcome.verdict(), null, Double.NaN, rejected)
        : outcome;
  }

  private Optional<Point> position(Outcome outcome) {
    return outcome.verdict() == Verdict.ANCHOR
        ? Optional.ofNullable(network.anchor(outcome.node()))
        : Optional.ofNullable(outcome.position()).filter(Point::isFinite).map(plan.origin()::plus);
  }

  private NodeResult describe(Outcome outcome, Scoring scoring) {
    int node = outcome.node();
    Optional<Point> position = position(outcome);
    return new Found(
        network.id(node),
        outcome.verdict().status(),
        position,
        Double.isNaN(outcome.sigma()) ? OptionalDouble.empty() : OptionalDouble.of(outcome.sigma()),
        outcome.verdict().reason(),
        position.isPresent() ? scoring.error(node, position.get()) : OptionalDouble.empty(),
        fleet.jvmOf(plan.partOf(node)));
  }

  private List<Jvm> jvms() {
    List<Long> pids = fleet.pids();
    int[] hosted = new int[pids.size()];
    BitSet lost = fleet.lostNodes();
    for (int node = 0; node < network.size(); node++) {
      if (!lost.get(node)) {
        hosted[fleet.jvmOf(plan.partOf(node))]++;
      }
    }
    return IntStream.range(0, hosted.length)
        .<Jvm>mapToObj(jvm -> new Hosting(pids.get(jvm), hosted[jvm], recorder.sentBy(jvm)))
        .toList();
  }

  private Map<String, Long> faults() {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Fault fault : Fault.values()) {
      if (plan.faults().includes(fault)) {
        counts.put(fault.label(), recorder.struck(fault));
        if (recorder.struck(fault) == 0) {
          recorder.warn(
              "the fault '"
                  + fault.label()
                  + "' never fired in the run's "
                  + recorder.rounds()
                  + " rounds; "
                  + (fault == Fault.KILL_JVM
                      ? "it needs --jvms 2 or more, and an early enough round"
                      : "make it larger or earlier"));
        }
      }
    }
    return Collections.unmodifiableMap(counts);
  }
}
