package org.mixloc.cli;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackLog;
import org.mixloc.network.Status;
import org.mixloc.report.Words;

/** Holds frames back to a multiple of real time, and shows how far a tracking run has come. */
final class TrackPace implements Consumer<TrackFrame> {
  private static final long STATUS_NANOS = 200_000_000;
  private static final long GLANCE_NANOS = 20_000_000;

  private final Terminal terminal;
  private final TrackLog log;
  private volatile double speed;
  private double firstTime = Double.NaN;
  private long firstNanos;
  private long shownNanos = System.nanoTime();

  TrackPace(double speed, Terminal terminal, TrackLog log) {
    this.speed = speed;
    this.terminal = terminal;
    this.log = log;
  }

  /** Holds nothing back any more. Any thread may call it. */
  void hurry() {
    speed = Double.POSITIVE_INFINITY;
  }

  @Override
  public void accept(TrackFrame frame) {
    if (frame.nodes().isEmpty()) {
      return;
    }
    if (Double.isNaN(firstTime)) {
      firstTime = frame.time();
      firstNanos = System.nanoTime();
    }
    for (double early = nanosEarly(frame); early > 0; early = nanosEarly(frame)) {
      LockSupport.parkNanos((long) Math.min(early, GLANCE_NANOS));
    }
    if (terminal.isLive() && System.nanoTime() - shownNanos > STATUS_NANOS) {
      shownNanos = System.nanoTime();
      long localized =
          frame.nodes().stream().filter(node -> node.status() == Status.LOCALIZED).count();
      terminal.status(
          "at " + log.spell(frame.time()) + ": " + Words.count(localized, "node") + " localized");
    }
  }

  private double nanosEarly(TrackFrame frame) {
    return 1e9 * (frame.time() - firstTime) / speed - (double) (System.nanoTime() - firstNanos);
  }
}
