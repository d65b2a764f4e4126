package org.mixloc.engine;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The real time of a run, which counts from its creation, and whether the run must stop. */
public final class Watchdog implements Runnable {
  private final long startNanos = System.nanoTime();
  private final @Nullable Duration limit;
  private volatile boolean cancelled;

  /** With a null limit, only {@link #cancel} stops the run. */
  public Watchdog(@Nullable Duration limit) {
    this.limit = limit;
  }

  /** Asks the run to stop soon. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  public double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** Why the run must stop; null if it need not. */
  public @Nullable EarlyStop stop() {
    if (cancelled) {
      return new EarlyStop(RunEnd.INTERRUPTED, "the run was interrupted");
    }
    return limit == null || Duration.ofNanos(System.nanoTime() - startNanos).compareTo(limit) <= 0
        ? null
        : new EarlyStop(RunEnd.TIMEOUT, "the time-out of " + limit.toMillis() / 1e3 + " s passed");
  }

  /** Throws that, if there is one. */
  @Override
  public void run() {
    EarlyStop stop = stop();
    if (stop != null) {
      throw stop;
    }
  }
}
