package org.mixloc.track.estimate;

import java.util.function.BooleanSupplier;
import org.mixloc.track.message.TrackSetup;

/** Repeats a search that finds nothing after ever longer pauses. */
final class Backoff {
  private static final double LONGEST_SECONDS = 0.5;

  private final long longest;
  private long pause;
  private long next = Long.MIN_VALUE;

  Backoff(TrackSetup setup) {
    longest = setup.steps(LONGEST_SECONDS, 1);
  }

  /** Runs a search, which says whether it found anything, unless it is pausing. */
  void attempt(long step, BooleanSupplier search) {
    if (step >= next) {
      pause = search.getAsBoolean() ? 0 : Math.min(pause + 1 + pause / 2, longest);
      next = step + pause;
    }
  }

  /** Lets the next search begin at once. */
  void reset() {
    pause = 0;
    next = Long.MIN_VALUE;
  }
}
