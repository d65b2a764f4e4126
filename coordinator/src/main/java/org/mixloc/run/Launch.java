package org.mixloc.run;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.Watchdog;
import org.mixloc.engine.cluster.ClusterBackend;
import org.mixloc.engine.cluster.Membership;
import org.mixloc.engine.local.LocalBackend;
import org.mixloc.engine.sim.Simulator;
import org.mixloc.factor.Fixes;
import org.mixloc.measurement.Models;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.plan.Plan;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.rounds.Snapshot;
import org.mixloc.stage.BiasChoice;

/** One run, from planning to the release of its actors. Its time counts from its creation. */
public final class Launch {
  private final Network network;
  private final RunSettings settings;
  private final Consumer<Snapshot> listener;
  private final Watchdog watchdog;

  /** Refuses settings that contradict each other or the network. */
  public Launch(Network network, RunSettings settings, Consumer<Snapshot> listener) {
    check(network, settings);
    this.network = network;
    this.settings = settings;
    this.listener = listener;
    watchdog = new Watchdog(settings.timeout());
  }

  /** Runs to the end. Actors in one JVM run on the given system, or on one of their own. */
  public RunReport run(@Nullable ActorSystem<?> system) {
    if (settings.jvms() > 1) {
      try (Membership membership =
          Membership.ofChildren(settings.jvms(), network.size(), settings.protocol())) {
        return runOn(unused -> new ClusterBackend(membership, network, settings));
      }
    }
    Plan plan = new Plan(network, settings);
    try (Backend backend =
        settings.simulated()
            ? new Simulator(plan)
            : new LocalBackend(plan.parts(), plan::seed, system)) {
      return reviewed(new Coordinator(plan, backend, listener, watchdog).run());
    }
  }

  /** Runs to the end on the cluster that this function forms, under the watchdog that it gets. */
  public RunReport runOn(Function<Runnable, ClusterBackend> cluster) {
    try (ClusterBackend backend = cluster.apply(watchdog)) {
      return reviewed(new Coordinator(backend.plan(), backend, listener, watchdog).run());
    }
  }

  /** Asks the run to stop soon. Any thread may call it. */
  public void cancel() {
    watchdog.cancel();
  }

  private RunReport reviewed(RunReport report) {
    return InputReview.of(report, settings, this::rerun);
  }

  /** Runs another network in the simulator, unseen and without faults, within this run's time. */
  private RunReport rerun(Network other) {
    Plan plan = new Plan(other, settings.simulatedWithoutFaults());
    try (Backend backend = new Simulator(plan)) {
      return new Coordinator(plan, backend, snapshot -> {}, watchdog).run();
    }
  }

  private static void check(Network network, RunSettings settings) {
    IntStream.range(0, network.size()).mapToObj(network::readings).forEach(Models::checkStill);
    settings.protocol().check(settings);
    if (settings.simulated() && settings.jvms() > 1) {
      throw new InputException("--engine sim runs in one JVM; drop --jvms or use --engine actors");
    }
    if (settings.anchorFree() && settings.protocol().isOfThePaper()) {
      throw new InputException(
          "--anchor-free needs --method auto; the paper's methods need anchors");
    }
    BiasChoice bias = settings.auto().bias();
    if (settings.protocol() != Protocol.AUTO
        && (settings.auto().residuals() || (bias != BiasChoice.AUTO && bias != BiasChoice.NONE))) {
      throw new InputException(
          "--residuals and --range-bias need --method auto; no other method reports them");
    }
    if (settings.anchorFree() && bias == BiasChoice.SCALE) {
      throw new InputException(
          "--range-bias scale needs anchors; without them a scale is only the shape's size");
    }
    if (!settings.anchorFree() && !network.isTied()) {
      throw new InputException("the network has no anchors; give some, or use --anchor-free");
    }
    if (settings.protocol().isOfThePaper()
        && IntStream.range(0, network.size())
            .allMatch(node -> Fixes.anchorOf(network, node) == null)) {
      throw new InputException(
          "the paper's methods need anchors, and cannot go by fixes or a datum; use --method auto");
    }
  }
}
