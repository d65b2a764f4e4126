package org.mixloc.run;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.Run;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.cluster.ClusterFleet;
import org.mixloc.cluster.Crew;
import org.mixloc.fleet.EarlyStop;
import org.mixloc.fleet.Fleet;
import org.mixloc.fleet.LocalFleet;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.plan.Plan;
import org.mixloc.sim.Simulator;

/** A run on a thread of its own, from planning to the release of its actors. */
public final class Launch implements Run {
  private final Network network;
  private final SolveOptions options;
  private final long startNanos = System.nanoTime();
  private final CompletableFuture<Result> result = new CompletableFuture<>();
  private volatile boolean cancelled;

  private Launch(Network network, SolveOptions options) {
    this.network = network;
    this.options = options;
  }

  /** Checks the options, then starts. Actors run on the given system, or on one of their own. */
  public static Run start(
      Network network,
      SolveOptions options,
      Consumer<Progress> listener,
      @Nullable ActorSystem<?> system) {
    check(network, options);
    return new Launch(network, options).begin(launch -> launch.run(listener, system));
  }

  /** Starts on the cluster that this function forms, under the watchdog that it is given. */
  public static Run startOn(
      Function<Runnable, ClusterFleet> cluster,
      Network network,
      SolveOptions options,
      Consumer<Progress> listener) {
    check(network, options);
    return new Launch(network, options)
        .begin(launch -> launch.run(listener, cluster.apply(launch::watch)));
  }

  @Override
  public void cancel() {
    cancelled = true;
  }

  @Override
  public CompletionStage<Result> completion() {
    return result.minimalCompletionStage();
  }

  @Override
  public Result await() {
    try {
      return result.join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException own ? own : failed;
    }
  }

  private static void check(Network network, SolveOptions options) {
    if (options.engine() == Engine.SIM && options.jvms() > 1) {
      throw new InputException("--engine sim runs in one JVM; drop --jvms or use --engine actors");
    }
    if (options.anchorFree() && options.method() != Method.AUTO) {
      throw new InputException(
          "--anchor-free needs --method auto; the paper's methods need anchors");
    }
    if (!options.anchorFree() && network.anchorCount() == 0) {
      throw new InputException("the network has no anchors; give some, or use --anchor-free");
    }
  }

  private Run begin(Function<Launch, Result> work) {
    new Thread(() -> complete(work), "mixloc-coordinator").start();
    return this;
  }

  private void complete(Function<Launch, Result> work) {
    try {
      result.complete(work.apply(this));
    } catch (RuntimeException | Error failure) {
      result.completeExceptionally(failure);
    }
  }

  private Result run(Consumer<Progress> listener, @Nullable ActorSystem<?> system) {
    if (options.jvms() > 1) {
      try (Crew crew = Crew.ofChildren(network, options)) {
        return run(listener, new ClusterFleet(crew, network, options));
      }
    }
    Plan plan = new Plan(network, options);
    try (Fleet fleet =
        options.engine() == Engine.SIM ? new Simulator(plan) : new LocalFleet(plan, system)) {
      return new Coordinator(plan, fleet, listener, this::watch, startNanos).run();
    }
  }

  private Result run(Consumer<Progress> listener, ClusterFleet fleet) {
    try (fleet) {
      return new Coordinator(fleet.plan(), fleet, listener, this::watch, startNanos).run();
    }
  }

  private void watch() {
    if (cancelled) {
      throw new EarlyStop(Stop.INTERRUPTED, "the run was interrupted");
    }
    Duration limit = options.timeout().orElse(null);
    if (limit != null && Duration.ofNanos(System.nanoTime() - startNanos).compareTo(limit) > 0) {
      throw new EarlyStop(Stop.TIMEOUT, "the time-out of " + limit.toMillis() / 1e3 + " s passed");
    }
  }
}
