package org.mixloc.tracking;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;

/** The bounded queue between whoever pushes readings and the run's thread. */
public final class Intake {
  /** A push waits while this many rows do. */
  private static final int MOST_ROWS = 20_000;

  /** What a moment weighs besides its rows. */
  private static final int OVERHEAD_ROWS = 20;

  private final Queue<Moment> moments = new ArrayDeque<>();
  private int weight;
  private boolean closed;
  private boolean nudged;

  /** Adds a moment once there is room, and says whether the run still takes any. */
  public synchronized boolean push(Moment moment) throws InterruptedException {
    while (weight >= MOST_ROWS && !closed) {
      wait();
    }
    if (!closed) {
      moments.add(moment);
      weight += OVERHEAD_ROWS + moment.rows();
      notifyAll();
    }
    return !closed;
  }

  /** Takes no more. What it holds can still be taken out. */
  public synchronized void close() {
    closed = true;
    notifyAll();
  }

  /** Ends the present wait of {@link #poll}, or else the next, as there is other work. */
  synchronized void nudge() {
    nudged = true;
    notifyAll();
  }

  synchronized boolean isEmpty() {
    return moments.isEmpty();
  }

  synchronized boolean isExhausted() {
    return closed && moments.isEmpty();
  }

  /** The next moment, if one comes within this time. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops, with an eye on the clock.
  synchronized @Nullable Moment poll(long millis) {
    try {
      if (moments.isEmpty() && !closed && !nudged && millis > 0) {
        wait(millis);
      }
      nudged = false;
    } catch (InterruptedException interrupted) {
      throw new EarlyStop(RunEnd.INTERRUPTED, "the coordinator's thread was interrupted");
    }
    Moment next = moments.poll();
    if (next != null) {
      weight -= OVERHEAD_ROWS + next.rows();
      notifyAll();
    }
    return next;
  }
}
