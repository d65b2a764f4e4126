package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.mixloc.network.Network;
import org.mixloc.track.TrackNode;

/**
 * Cuts a log into steps, whatever its clock does. A time far from those before it is held back: if
 * the next ones agree with it the clock has jumped, and else it was a glitch.
 */
final class Timeline {
  /** Readings of a step, made so many seconds before its time. */
  record Stamped(long step, double early, Network readings) {}

  /** Takes each step as it ends. */
  interface Steps {
    /** The time is the step's on the log's clock. */
    void close(long step, double time, List<Stamped> moments);

    void warn(String warning);
  }

  /** A time more than so many of the readings' intervals ahead is not believed at once. */
  private static final int LEAP_INTERVALS = 50;

  /** A longer silence than so many is not filled with steps. */
  static final int SILENT_INTERVALS = 600;

  /** The clock has jumped once so many successive steps agree. */
  private static final int WITNESSES = 3;

  private final Steps steps;
  private final DoubleFunction<String> spelling;
  private final List<Moment> held = new ArrayList<>();
  private TimeGrid grid;
  private List<Stamped> pending = new ArrayList<>();
  private long open;
  private long closed;
  private double latest = Double.NEGATIVE_INFINITY;
  private long readings;
  private long late;
  private long strays;
  private double mostLate;

  Timeline(TimeGrid grid, DoubleFunction<String> spelling, Steps steps) {
    this.grid = grid;
    this.spelling = spelling;
    this.steps = steps;
  }

  /**
   * Takes the next moment.
   *
   * @param waited the real seconds for which a live log has been silent before it; else 0
   */
  void admit(Moment moment, double waited) {
    readings += moment.rows();
    double ahead = grid.steps(moment.time()) - open;
    boolean expected =
        ahead > -TrackNode.LATEST_STEPS
            && ahead <= grid.intervals(LEAP_INTERVALS) + 2 * waited / grid.seconds();
    if (moment.readings() == null && ahead <= 0) {
      take(moment);
    } else if (expected || moment.readings() == null) {
      dropHeld();
      leapTo(moment);
    } else {
      if (!held.isEmpty()
          && grid.steps(moment.time())
              <= grid.steps(held.get(held.size() - 1).time()) - TrackNode.LATEST_STEPS) {
        dropHeld();
      }
      held.add(moment);
      if (heldSteps() >= WITNESSES) {
        believeHeld();
      }
    }
  }

  /** Ends the open step if readings of its very time have come, as a live log has paused. */
  void pause() {
    if (latest == open) {
      close();
    }
  }

  /** The log has ended. */
  void finish() {
    if (heldSteps() > 1 && grid.steps(held.get(0).time()) > open) {
      believeHeld();
    }
    dropHeld();
    if (!pending.isEmpty()) {
      close();
    }
  }

  TrackReport.Input input(long skippedLines) {
    return new TrackReport.Input(
        readings, late, strays, skippedLines, Math.max(0, closed - 1) * grid.seconds());
  }

  /** What was left out, one line each. */
  List<String> losses() {
    List<String> losses = new ArrayList<>();
    if (late > 0) {
      losses.add(
          String.format(
              Locale.ROOT,
              "%,d of %,d readings came too late to be used, by up to %.3g s; put the log in the order of time",
              late,
              readings,
              mostLate));
    }
    return losses;
  }

  private long heldSteps() {
    return held.stream()
        .mapToDouble(moment -> Math.ceil(grid.steps(moment.time())))
        .distinct()
        .count();
  }

  private void believeHeld() {
    List<Moment> believed = List.copyOf(held);
    held.clear();
    leapTo(believed.get(0));
    // The later ones may be leaps of their own, but each has the one before for a witness.
    believed.stream().skip(1).forEach(this::leapTo);
  }

  private void dropHeld() {
    for (Moment moment : held) {
      double behind = latest - grid.steps(moment.time());
      late += behind > 0 ? moment.rows() : 0;
      strays += behind > 0 ? 0 : moment.rows();
      mostLate = Math.max(mostLate, behind * grid.seconds());
    }
    held.clear();
  }

  /** Takes a moment whose time is believed. */
  private void leapTo(Moment moment) {
    double ahead = grid.steps(moment.time()) - open;
    boolean silent = ahead > grid.intervals(SILENT_INTERVALS);
    if (silent || ahead <= -TrackNode.LATEST_STEPS) {
      double before = grid.timeOf(pending.isEmpty() ? open - 1 : open);
      if (!pending.isEmpty()) {
        close();
      }
      steps.warn(
          (silent
                  ? "the time leaps from %s to %s, as if the clock was set or the log paused; tracking goes on there"
                  : "the time goes back from %s to %s, as if the clock was set or wrapped; tracking goes on as if none had passed")
              .formatted(spelling.apply(before), spelling.apply(moment.time())));
      // The nodes are to know that a leap forward may be a long time, in which anything can move.
      open = grid.nextShown(open + (silent ? grid.intervals(SILENT_INTERVALS) / 2 : 0));
      grid = grid.through(open, moment.time());
    }
    take(moment);
  }

  private void take(Moment moment) {
    double time = grid.steps(moment.time());
    Network rows = moment.readings();
    long step = rows == null ? (long) Math.floor(time) + 1 : (long) Math.ceil(time);
    while (open < step) {
      close();
    }
    if (rows != null) {
      latest = Math.max(latest, time);
      pending.add(new Stamped(step, (step - time) * grid.seconds(), rows));
    }
  }

  private void close() {
    List<Stamped> moments = pending;
    pending = new ArrayList<>();
    closed++;
    steps.close(open, grid.timeOf(open++), moments);
  }
}
