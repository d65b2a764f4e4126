package org.mixloc.engine;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Waits in real time, with an eye on the watchdog. */
public final class Waiting {
  private static final long GLANCE_MILLIS = 50;

  private Waiting() {}

  /** The future's value. If it failed, its own exception or error is thrown. */
  public static <T> T join(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException own ? own : failed;
    }
  }

  /** The next item, if one comes at once or soon. */
  public static <T> @Nullable T forNext(BlockingQueue<T> queue, Runnable watchdog) {
    watchdog.run();
    try {
      return queue.poll(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      throw new EarlyStop(RunEnd.INTERRUPTED, "the coordinator's thread was interrupted");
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
