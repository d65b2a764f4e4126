package org.mixloc.api;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;
import org.mixloc.engine.ActorSystems;
import org.mixloc.network.Network;

/**
 * An actor system in this JVM that serves any number of runs. It starts and stops in the
 * background, so one that is opened before a network is read costs the run no time.
 */
public final class LocalSystem implements AutoCloseable {
  private final CompletableFuture<ActorSystem<Void>> system =
      CompletableFuture.supplyAsync(
          ActorSystems::startLocal, start -> new Thread(start, "mixloc-start").start());

  private LocalSystem() {}

  /** Returns at once, while the system starts. */
  public static LocalSystem open() {
    return new LocalSystem();
  }

  /** Starts a run on this system, as {@link Mixloc#start} does on one of the run's own. */
  public Run start(Network network, SolveOptions options, Consumer<Progress> listener) {
    return Mixloc.start(network, options, listener, system.join());
  }

  /** Returns at once, while the system stops. A run that is under way ends as interrupted. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A system that failed to start needs no stop.
  public void close() {
    system.thenAccept(ActorSystem::terminate);
  }
}
