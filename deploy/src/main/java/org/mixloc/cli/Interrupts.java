package org.mixloc.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, so that a command can write what it has. A
 * shutdown hook cannot do that: it would race with the hooks that take the actors down.
 */
final class Interrupts implements AutoCloseable {
  /** timeout(1) and some shells deliver one signal twice; a person presses again later. */
  private static final Duration SAME_SIGNAL = Duration.ofSeconds(1);

  private final Terminal terminal;
  private final Map<String, Object> earlierHandlers = new HashMap<>();
  private @Nullable Runnable stop;
  private String stopping = "";
  private long firstNanos;
  private boolean requested;

  /** Until {@link #stopWith} is called there is nothing to save, and a signal ends the process. */
  Interrupts(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Starts to catch the signals. */
  Interrupts install() {
    try {
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              Class.forName("sun.misc.SignalHandler"),
              MethodHandles.dropArguments(
                  MethodHandles.lookup().bind(this, "onSignal", MethodType.methodType(void.class)),
                  0,
                  Object.class));
      for (String name : List.of("INT", "TERM")) {
        earlierHandlers.put(name, handle(name, handler));
      }
    } catch (ReflectiveOperationException unavailable) {
      terminal.warn("this Java cannot catch Ctrl-C, so an interrupt will write no results");
    }
    return this;
  }

  void stopWith(Runnable action) {
    stopWith(action, "stopping, to write the best so far");
  }

  /** The words say what the action does. */
  synchronized void stopWith(Runnable action, String words) {
    stop = action;
    stopping = words;
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<String, Object> earlier : earlierHandlers.entrySet()) {
        handle(earlier.getKey(), earlier.getValue());
      }
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException("a signal that was caught cannot be released", failure);
    }
  }

  synchronized void onSignal() {
    if (stop == null || (requested && System.nanoTime() - firstNanos > SAME_SIGNAL.toNanos())) {
      terminal.line(
          "mixloc: interrupted"
              + (stop == null ? " before there was anything to write" : " again; leaving at once"));
      System.exit(ExitCode.STOPPED_EARLY);
    } else if (!requested) {
      requested = true;
      firstNanos = System.nanoTime();
      terminal.line(stopping + "; interrupt again to leave at once");
      stop.run();
    }
  }

  /** Reflection, because the compiler's warning about sun.misc.Signal cannot be turned off. */
  private static Object handle(String name, Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    Method handle = signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"));
    return handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
  }
}
