package org.mixloc.fleet;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Stop;
import org.mixloc.part.Order;
import org.mixloc.part.PartReport;
import org.mixloc.plan.Plan;

/** Runs every node as an actor in this JVM, with no sockets. */
public final class LocalFleet implements Fleet {
  private static final AtomicLong RUNS = new AtomicLong();

  private final ActorSystem<?> system;
  private final boolean ownsSystem;
  private final ActorRef<CoordinatorActor.Message> coordinator;
  private final long startNanos = System.nanoTime();

  /** Starts the actors on the given system, or on one of their own. */
  public LocalFleet(Plan plan, @Nullable ActorSystem<?> given) {
    ownsSystem = given == null;
    system = given == null ? newSystem() : given;
    coordinator =
        system.systemActorOf(
            CoordinatorActor.create(plan),
            "mixloc-" + RUNS.incrementAndGet(),
            DispatcherSelector.fromConfig("mixloc.dispatcher"));
  }

  /** A system with no extensions: they would load the cluster's serializers, which takes long. */
  public static ActorSystem<Void> newSystem() {
    Config bare = ConfigFactory.parseString("pekko.library-extensions = []");
    return ActorSystem.create(Behaviors.empty(), "mixloc", bare.withFallback(settings()));
  }

  /** The settings of an actor system of our own. An application's own settings do not apply. */
  public static Config settings() {
    ClassLoader loader = LocalFleet.class.getClassLoader();
    return ConfigFactory.parseResources(loader, "mixloc-system.conf")
        .withFallback(ConfigFactory.defaultReference(loader));
  }

  @Override
  public List<PartReport> ask(Order order, Runnable watchdog) {
    CompletableFuture<List<PartReport>> answer = new CompletableFuture<>();
    coordinator.tell(new CoordinatorActor.Ask(order, answer));
    return Waiting.forValue(
        answer,
        () -> {
          watchdog.run();
          if (system.getWhenTerminated().toCompletableFuture().isDone()) {
            throw new EarlyStop(Stop.INTERRUPTED, "the actor system was shut down");
          }
        });
  }

  @Override
  public void pause(long micros, Runnable watchdog) {
    Waiting.forMicros(micros, watchdog);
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
}
