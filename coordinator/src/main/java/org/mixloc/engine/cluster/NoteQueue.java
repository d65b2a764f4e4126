package org.mixloc.engine.cluster;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Hands notes to the user's callback in order, on a thread of its own. They arise on the thread
 * that also carries the cluster's heartbeats, which must never wait for the user.
 */
final class NoteQueue implements AutoCloseable {
  /** A callback that falls further behind than this misses the oldest notes. */
  private static final int CAPACITY = 10_000;

  private static final Duration LAST_CALL = Duration.ofSeconds(2);

  private final Consumer<String> callback;
  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(CAPACITY),
          NoteQueue::daemon,
          new ThreadPoolExecutor.DiscardOldestPolicy());

  NoteQueue(Consumer<String> callback) {
    this.callback = callback;
  }

  void add(String note) {
    thread.execute(() -> callback.accept(note));
  }

  /** Takes no more notes, and waits a moment for the callback to get through the rest. */
  @Override
  public void close() {
    thread.shutdown();
    try {
      thread.awaitTermination(LAST_CALL.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread daemon = new Thread(work, "mixloc-notes");
    daemon.setDaemon(true);
    return daemon;
  }
}
