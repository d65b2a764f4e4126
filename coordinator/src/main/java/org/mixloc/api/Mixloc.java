package org.mixloc.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;
import org.mixloc.files.NetworkReader;
import org.mixloc.measurement.Models;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.plugin.loading.Plugins;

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

  /**
   * Takes methods and kinds from these jars, as {@code --plugin} does; those on the class path need
   * no call. Kinds must be loaded before anything is read or solved, and stay for the life of the
   * JVM.
   *
   * @throws InputException if a jar or a plug-in in it cannot be used
   */
  public static void loadPlugins(List<Path> jars) {
    Plugins.add(jars);
    try {
      Models.all();
    } catch (ExceptionInInitializerError refused) {
      throw refused.getCause() instanceof InputException cause
          ? cause
          : new IllegalStateException(refused);
    }
  }
}
