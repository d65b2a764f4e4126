package org.mixloc.api;

import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;
import org.mixloc.files.NetworkReader;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

/** The entry point: reads networks and localizes them. Bad input throws {@link InputException}. */
public final class Mixloc {
  private Mixloc() {}

  /** Reads a network from its files. */
  public static Network read(NetworkFiles files) {
    return NetworkReader.read(files);
  }

  /** Localizes a network, and waits for the result. */
  public static Result solve(Network network, SolveOptions options) {
    return start(network, options, progress -> {}).await();
  }

  /**
   * Starts a run on an actor system of its own. The listener is called on the coordinator's thread,
   * so the run waits while it works.
   */
  public static Run start(Network network, SolveOptions options, Consumer<Progress> listener) {
    return StartedRun.start(network, options, listener, launch -> launch.run(null));
  }

  /**
   * Starts a run on the caller's actor system, which it leaves running. A run on several JVMs still
   * makes a system of its own.
   */
  public static Run start(
      Network network, SolveOptions options, Consumer<Progress> listener, ActorSystem<?> system) {
    return StartedRun.start(network, options, listener, launch -> launch.run(system));
  }
}
