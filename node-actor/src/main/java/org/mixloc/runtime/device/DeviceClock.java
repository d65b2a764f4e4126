package org.mixloc.runtime.device;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.track.TrackNode;

/**
 * A device's time. It is that of its sensor's stamps, carried on between them by a steady timer; a
 * device with no sensor follows its neighbours. {@code now} is always that timer's, in seconds.
 */
final class DeviceClock {
  /** So many successive stamps must agree before the clock leaps, either way. */
  private static final int WITNESSES = 3;

  /** A reading that takes this much longer to arrive than the quickest is still on time. */
  private static final double JITTER = 0.005;

  /** The clock is set back once stamps have been behind for this long; if far behind, that long. */
  private static final double BEHIND_SECONDS = 5;

  private static final double FAR_BEHIND_SECONDS = 1;

  /** A device that has not run for this long was frozen, and its readings have piled up. */
  private static final double FROZEN_SECONDS = 0.3;

  private final double stepSeconds;
  private final double far;
  private final List<Sensed> held = new ArrayList<>();
  private double offset = Double.NaN;
  private boolean sensed;
  private double latest = Double.NaN;
  private double lastAwake = Double.NaN;
  private double waitsUntil = Double.NEGATIVE_INFINITY;
  private double lastOnTime;
  private double bestLate = Double.NEGATIVE_INFINITY;
  private int lateStamps;
  private long strays;

  DeviceClock(double stepSeconds) {
    this.stepSeconds = stepSeconds;
    far = stepSeconds * TrackNode.LATEST_STEPS / 2;
  }

  /** Its time less the timer's; NaN while it has none. */
  double offset() {
    return offset;
  }

  boolean isSensed() {
    return sensed;
  }

  /** The readings that it has left out, as their time was far ahead of those around them. */
  long strays() {
    return strays;
  }

  /** Notes that the device is running. */
  void wake(double now) {
    if (sensed && now - lastAwake > FROZEN_SECONDS) {
      waitsUntil = now + FROZEN_SECONDS;
      lastOnTime = now;
    }
    lastAwake = now;
  }

  /** The time up to which steps may be taken. After a freeze they wait for the piled readings. */
  double reached(double now) {
    return now < waitsUntil ? Math.min(latest, now + offset) : now + offset;
  }

  /** The timer's reading from which {@link #reached} will be this time. */
  double timerAt(double time) {
    return Math.max(time - offset, time > latest ? waitsUntil : Double.NEGATIVE_INFINITY);
  }

  /** Takes a neighbour's offset, unless it has a sensor. */
  void follow(double other) {
    offset = sensed || Math.abs(other - offset) < JITTER ? offset : other;
  }

  /** Takes a sensor's readings, and gives those whose time it now believes. */
  List<Sensed> admit(double now, Sensed readings) {
    boolean ahead = sensed && readings.time() - now - offset > far;
    if (!held.isEmpty() && (!ahead || readings.time() < held.get(held.size() - 1).time())) {
      strays += held.stream().mapToLong(stray -> stray.rows().size()).sum();
      held.clear();
    }
    held.add(readings);
    if (ahead && held.stream().mapToDouble(Sensed::time).distinct().count() < WITNESSES) {
      return List.of();
    }
    set(now, readings.time());
    return release();
  }

  /** Gives the readings that are waiting for witnesses. */
  List<Sensed> release() {
    List<Sensed> believed = List.copyOf(held);
    held.clear();
    return believed;
  }

  private void set(double now, double stamp) {
    double lead = stamp - now;
    bestLate = Math.max(bestLate, lead);
    lateStamps += stamp == latest ? 0 : 1;
    latest = stamp;
    boolean onTime = !sensed || lead > offset - JITTER;
    double patience = offset - bestLate > far ? FAR_BEHIND_SECONDS : BEHIND_SECONDS;
    if (onTime || (lateStamps >= WITNESSES && now - lastOnTime > patience)) {
      offset = !sensed ? lead : onTime ? Math.max(offset, lead) : bestLate;
      lastOnTime = now;
      bestLate = Double.NEGATIVE_INFINITY;
      lateStamps = 0;
    }
    sensed = true;
    if (now < waitsUntil) {
      waitsUntil = offset - lead > stepSeconds ? now + FROZEN_SECONDS : now;
    }
  }
}
