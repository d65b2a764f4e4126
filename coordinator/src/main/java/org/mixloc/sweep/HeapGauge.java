package org.mixloc.sweep;

import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.mixloc.api.Progress;

/**
 * The most that this JVM's heap held during a run, garbage aside. It has to collect to know, so it
 * looks only at each new phase and now and then, and keeps account of the pauses.
 */
final class HeapGauge implements Consumer<Progress> {
  /** Within a phase, the run gets this many times a pause's length before the next one. */
  private static final long WORK_PER_PAUSE = 30;

  private final Set<String> phases = new HashSet<>();
  private long dueNanos;
  private long pausedNanos;
  private long peakBytes;

  @Override
  public void accept(Progress report) {
    sample(report.phase());
  }

  synchronized void sample(String phase) {
    long start = System.nanoTime();
    if (phases.add(phase) || start - dueNanos > 0) {
      System.gc();
      Runtime runtime = Runtime.getRuntime();
      peakBytes = Math.max(peakBytes, runtime.totalMemory() - runtime.freeMemory());
      long pause = System.nanoTime() - start;
      pausedNanos += pause;
      dueNanos = start + WORK_PER_PAUSE * pause;
    }
  }

  synchronized OptionalLong peakBytes() {
    return phases.isEmpty() ? OptionalLong.empty() : OptionalLong.of(peakBytes);
  }

  synchronized double pausedSeconds() {
    return pausedNanos / 1e9;
  }
}
