package org.mixloc.engine;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/** Waits in real time, with an eye on the watchdog. */
public final class Waiting {
  private static final long GLANCE_MILLIS = 50;

  private Waiting() {}

  /** The future's value. If it failed, its own exception or error is thrown. */
  public static <T> T forValue(Future<T> future, Runnable watchdog) {
    while (true) {
      try {
        return future.get(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        watchdog.run();
      } catch (InterruptedException interrupted) {
        throw new EarlyStop(RunEnd.INTERRUPTED, "the coordinator's thread was interrupted");
      } catch (ExecutionException failed) {
        if (failed.getCause() instanceof Error error) {
          throw error;
        }
        throw failed.getCause() instanceof RuntimeException own
            ? own
            : new IllegalStateException(failed);
      }
    }
  }

  public static void forMicros(long micros, Runnable watchdog) {
    long end = System.nanoTime() + 1_000 * micros;
    for (long left = 1_000 * micros; left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(Math.min(left, 1_000_000 * GLANCE_MILLIS));
      watchdog.run();
    }
  }
}
