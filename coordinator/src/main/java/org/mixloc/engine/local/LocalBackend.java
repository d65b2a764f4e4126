package org.mixloc.engine.local;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.ActorSystems;
import org.mixloc.engine.Backend;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.Waiting;
import org.mixloc.runtime.actor.PartActor;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;

/** Runs every node as an actor in this JVM, with no sockets. */
public final class LocalBackend implements Backend {
  private static final AtomicLong RUNS = new AtomicLong();

  private final ActorSystem<?> system;
  private final boolean ownsSystem;
  private final ActorRef<CoordinatorActor.Message> coordinator;
  private final CompletableFuture<Void> failure = new CompletableFuture<>();
  private final long startNanos = System.nanoTime();

  /** Starts so many parts with these seeds, on the given system or on one of their own. */
  public LocalBackend(int parts, IntFunction<Seed> seeds, @Nullable ActorSystem<?> given) {
    ownsSystem = given == null;
    system = given == null ? ActorSystems.startLocal() : given;
    coordinator =
        system.systemActorOf(
            CoordinatorActor.create(parts, seeds, failure::completeExceptionally),
            "mixloc-" + RUNS.incrementAndGet(),
            PartActor.PROPS);
  }

  @Override
  public List<PartReport> ask(Order order, Runnable watchdog) {
    BlockingQueue<List<PartReport>> answer = new LinkedBlockingQueue<>();
    coordinator.tell(new CoordinatorActor.Ask(order, answer::add));
    List<PartReport> reports = null;
    while (reports == null) {
      reports = Waiting.forNext(answer, () -> watch(watchdog));
    }
    return reports;
  }

  @Override
  public void pause(long micros, Runnable watchdog) {
    Waiting.forMicros(micros, () -> watch(watchdog));
  }

  @Override
  public long nowMicros() {
    return (System.nanoTime() - startNanos) / 1_000;
  }

  @Override
  public void close() {
    coordinator.tell(new CoordinatorActor.Finish());
    if (ownsSystem) {
      system.terminate();
      system.getWhenTerminated().toCompletableFuture().join();
    }
  }

  private void watch(Runnable watchdog) {
    if (failure.isDone()) {
      Waiting.join(failure);
    }
    watchdog.run();
    if (system.getWhenTerminated().toCompletableFuture().isDone()) {
      throw new EarlyStop(RunEnd.INTERRUPTED, "the actor system was shut down");
    }
  }
}
