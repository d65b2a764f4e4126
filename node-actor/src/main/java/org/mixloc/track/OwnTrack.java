package org.mixloc.track;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.verdict.Thresholds;

/** A free node's track while it has one: its trajectory, and how far that can be trusted. */
final class OwnTrack {
  /** A new track's speed is expected to be about this share of a link in a beat. */
  private static final double USUAL_SPEED = 0.15;

  /**
   * A first place is only where to linearise, so it counts as no better than this share of a link.
   */
  private static final double FIRST_BLUR = 0.02;

  /** The share of rows that the gate shut out is taken over at least this many. */
  private static final double GATE_ROWS = 10;

  /** Past the first share the node looks for a better place; past the second the gate opens. */
  private static final double DOUBTFUL = 0.2;

  private static final double WRONG = 0.6;

  /** The factor on the covariance in each step, for as long as most rows are shut out. */
  private static final double OPENING = 9;

  /** The twins' samples are averaged over about this many steps, or few when they change a lot. */
  private static final double TWIN_STEPS = 32;

  private static final double FEW_STEPS = 4;
  private static final double SUDDEN = 6;
  private static final double LEAST_GAIN = 1e-3;

  final Trajectory trajectory;
  private final TrackSetup setup;
  private final @Nullable DriftBank bank;
  private boolean sure;
  private double rows;
  private double shutOut;
  private int silence;
  private double usualSilence;

  /** The mean squared error over what it would be were the neighbours exact. */
  private double excess = 1;

  /** The share of an estimate that its own step's readings make, lately. */
  private double gain = 1;

  private double widening = 1;
  private double startVariance;
  private int nextEstimate;

  OwnTrack(TrackSetup setup, int step, Course start, double reach, long bits) {
    this.setup = setup;
    sure = start.sure();
    nextEstimate = step;
    startVariance = start.sigma() * start.sigma();
    double speed = USUAL_SPEED * reach / setup.beat();
    trajectory =
        new Trajectory(
            setup,
            step,
            start,
            Math.max(FIRST_BLUR * reach, start.sigma()),
            setup.drift() == 0 ? 1e-8 * speed : speed,
            bits);
    bank =
        Double.isNaN(setup.drift())
            ? new DriftBank(setup, trajectory.newest(), setup.usualDrift(reach))
            : null;
  }

  boolean isSure() {
    return sure;
  }

  /** By how much its own covariance understates its error. */
  double excess() {
    return Math.max(1, excess);
  }

  void confirm() {
    sure = true;
  }

  /** Whether so many rows are shut out that the track may be the wrong one. */
  boolean isDoubtful() {
    return shutOut > DOUBTFUL * Math.max(rows, GATE_ROWS);
  }

  double drift() {
    return bank == null ? setup.drift() : bank.drift();
  }

  /** Learns from the step that has ended, and begins the next. */
  void advance(SharedBias bias, double reach, long bits) {
    Knot last = trajectory.newest();
    double inflation = 1;
    if (last.rows > 0) {
      double kept = Math.min(1, Math.max(0, GATE_ROWS - last.rows) / Math.max(1, rows));
      rows = kept * rows + last.rows;
      shutOut = kept * shutOut + last.shutOut;
      boolean wrong = shutOut > WRONG * Math.max(rows, GATE_ROWS) && last.shutOut > last.rows / 2;
      inflation = wrong ? OPENING : 1;
      usualSilence = Math.max(silence, 0.9 * usualSilence);
    }
    silence = last.rows > 0 ? 0 : silence + 1;
    double drift = drift();
    if (bank != null) {
      bank.learn(last, bias);
      // A node that has stood still may start to move while nobody hears it.
      boolean unheard = silence > Math.max(setup.beat(), 3 * usualSilence);
      drift = Math.max(bank.drift(), unheard ? setup.usualDrift(reach) : 0);
    }
    trajectory.advance(drift, inflation, bits);
  }

  /**
   * Ends a step. The node's own covariance is exact where it measures only anchors. Among other
   * free nodes it is too small, by a factor that the twins show. Errors that persist do not average
   * out over the steps that the filter remembers, so their share widens it too.
   */
  void conclude(boolean amongFreeNodes, double persistence) {
    trajectory.smoothAll();
    Knot knot = trajectory.newest();
    double own = Squares.trace(knot.filteredCovariance, setup.axes(), 0, 0);
    double sample = 0;
    for (int twin = Lane.TWIN; twin < Lane.OFFSET; twin++) {
      for (int axis = 0; axis < setup.axes(); axis++) {
        double error = knot.smoothed[twin * setup.width() + axis];
        sample += error * error / (Lane.TWINS * own);
      }
    }
    if (!amongFreeNodes) {
      excess += (1 - excess) / FEW_STEPS;
    } else if (startVariance > 0) {
      excess = Math.max(1, startVariance / own);
    } else {
      boolean sudden = sample > SUDDEN * excess || SUDDEN * SUDDEN * sample < excess;
      excess += (sample - excess) / (sudden ? FEW_STEPS : TWIN_STEPS);
    }
    startVariance = 0;
    if (knot.rows > 0) {
      double news = 0;
      for (int at = 0; at < knot.precision.length; at++) {
        news += knot.precision[at] * knot.filteredCovariance[at];
      }
      gain += (news / setup.axes() - gain) / TWIN_STEPS;
    }
    widening = Math.max(1, excess) * (1 + persistence / Math.max(gain, LEAST_GAIN));
  }

  /** The course at the latest step. */
  Course course(SharedBias bias) {
    Knot knot = trajectory.newest();
    return new Course(
        vector(knot, 0, setup.level(), bias),
        vector(knot, setup.axes(), 0, bias),
        Math.sqrt(covariance(knot, bias).trace()),
        sure);
  }

  /** Hands out the estimates up to this step that it has not yet, and that are of any use. */
  void emit(int node, int upTo, double reach, SharedBias bias, List<StepEstimate> into) {
    for (; nextEstimate <= upTo; nextEstimate++) {
      Knot knot = trajectory.at(nextEstimate);
      if (knot != null) {
        Covariance covariance = covariance(knot, bias);
        if (Math.sqrt(covariance.trace()) < Thresholds.TOO_WEAK * reach) {
          into.add(
              new StepEstimate(
                  node, nextEstimate, vector(knot, 0, setup.level(), bias), covariance, sure));
        }
      }
    }
  }

  private Point vector(Knot knot, int first, double level, SharedBias bias) {
    return new Point(
        bias.without(knot.smoothed, first, setup.width()),
        bias.without(knot.smoothed, first + 1, setup.width()),
        setup.axes() == 3 ? bias.without(knot.smoothed, first + 2, setup.width()) : level);
  }

  private Covariance covariance(Knot knot, SharedBias bias) {
    double[] entries = new double[Symmetric3.SIZE];
    knot.writePosition(knot.smoothedCovariance, entries, 0);
    for (int row = 0, at = 0; row < 3; row++) {
      for (int column = row; column < 3; column++, at++) {
        entries[at] *= widening;
        if (column < setup.axes()) {
          entries[at] += bias.covariance(knot.smoothed, row, column, setup.width());
        }
      }
    }
    return new Covariance(entries[0], entries[1], entries[2], entries[3], entries[4], entries[5]);
  }
}
