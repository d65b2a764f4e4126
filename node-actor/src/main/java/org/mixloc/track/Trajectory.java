package org.mixloc.track;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/**
 * A node's own latest states under a constant-velocity model, and the smoother that fits them to
 * the pulls. Those in the window are open. Older ones are kept only until their lag has passed.
 */
final class Trajectory {
  private final TrackSetup setup;
  private final int axes;
  private final int width;
  private final List<Knot> knots = new ArrayList<>();
  private final double[] means;
  private final double[] square;

  /**
   * Starts at a course, with these standard deviations on each axis. The bits are for the twins.
   */
  Trajectory(
      TrackSetup setup, int step, Course start, double ofPosition, double ofVelocity, long bits) {
    this.setup = setup;
    axes = setup.axes();
    width = setup.width();
    means = new double[setup.lanes() * width];
    square = new double[width * width];
    Knot first = new Knot(step, setup);
    for (int axis = 0; axis < axes; axis++) {
      first.predicted[axis] = start.position().get(axis);
      first.predicted[axes + axis] = start.velocity().get(axis);
      for (int twin = 0; twin < Lane.TWINS; twin++) {
        first.predicted[(Lane.TWIN + twin) * width + axes + axis] =
            ofVelocity / 2 * Lane.sign(bits, twin * axes + axis);
      }
      first.predictedCovariance[axis * (width + 1)] = ofPosition * ofPosition;
      first.predictedCovariance[(axes + axis) * (width + 1)] = ofVelocity * ofVelocity;
    }
    first.invertPrediction();
    append(first);
    System.arraycopy(first.predicted, 0, first.shown, 0, means.length);
  }

  Knot newest() {
    return knots.get(knots.size() - 1);
  }

  /** The knot of a step; null if it is not kept. */
  @Nullable Knot at(int step) {
    int index = step - knots.get(0).step;
    return index < 0 || index >= knots.size() ? null : knots.get(index);
  }

  /**
   * Adds the next step's state.
   *
   * @param inflation a factor on its predicted covariance
   * @param bits for the twins' made-up turns
   */
  void advance(double drift, double inflation, long bits) {
    Knot before = newest();
    Knot next = new Knot(before.step + 1, setup);
    next.drift = drift;
    next.inflation = inflation;
    double size = Math.sqrt(drift);
    for (int twin = 0, bit = 0; twin < Lane.TWINS; twin++) {
      for (int axis = 0, at = (Lane.TWIN + twin) * width; axis < axes; axis++, at++, bit += 2) {
        next.jolts[at + axes] = size * Lane.sign(bits, bit);
        next.jolts[at] =
            next.jolts[at + axes] / 2 + size * Lane.sign(bits, bit + 1) / Math.sqrt(12);
      }
    }
    next.follow(before, square);
    next.predictFrom(before);
    append(next);
    Squares.advance(before.shown, axes, next.shown);
    Squares.advance(before.momentum, axes, next.momentum);
    if (knots.size() > Math.max(setup.window(), setup.lag() + 1)) {
      knots.remove(0);
    }
  }

  /** Fits the open states to their pulls. */
  void solve() {
    int first = firstOpen();
    boolean changed = false;
    for (int index = first; index < knots.size(); index++) {
      Knot knot = knots.get(index);
      if (changed) {
        knot.follow(knots.get(index - 1), square);
      }
      changed = changed || knot.needsFactoring();
      if (changed) {
        knot.factor();
        System.arraycopy(knot.filteredCovariance, 0, knot.smoothedCovariance, 0, square.length);
      }
      if (index > first) {
        knot.predictFrom(knots.get(index - 1));
      }
      knot.filter(means);
    }
    System.arraycopy(newest().filtered, 0, newest().smoothed, 0, means.length);
    for (int index = knots.size() - 2; index >= first; index--) {
      knots.get(index).smooth(knots.get(index + 1), means);
    }
  }

  /** Brings every kept state and its covariance up to date. */
  void smoothAll() {
    for (int index = knots.size() - 2, open = firstOpen(); index >= 0; index--) {
      if (index < open) {
        knots.get(index).smooth(knots.get(index + 1), means);
      }
      knots.get(index).smoothCovariance(knots.get(index + 1), square);
    }
  }

  /**
   * Moves what is shown toward the fit by Polyak's heavy ball. Each node fits itself to where its
   * neighbours were, so without momentum a motion of the whole network would be found only slowly.
   */
  void relax(double share, double momentum) {
    for (int index = firstOpen(); index < knots.size(); index++) {
      Knot knot = knots.get(index);
      for (int at = 0; at < means.length; at++) {
        double change = share * (knot.smoothed[at] - knot.shown[at]) + momentum * knot.momentum[at];
        knot.momentum[at] = change;
        knot.shown[at] += change;
      }
    }
  }

  /** The open states, as a {@link Belief} holds them. */
  double[] shown() {
    int first = firstOpen();
    int stride = Belief.stride(setup);
    double[] states = new double[(knots.size() - first) * stride];
    for (int index = first, at = 0; index < knots.size(); index++, at += stride) {
      Knot knot = knots.get(index);
      knot.writePosition(knot.smoothedCovariance, states, at);

      states[at + Belief.LEVEL] = setup.level();
      System.arraycopy(knot.shown, 0, states, at + Belief.LANES, means.length);
    }
    return states;
  }

  /** See {@link Belief#growth}. */
  Point growth() {
    double[] covariance = newest().filteredCovariance;
    return new Point(
        2 * Math.max(0, Squares.trace(covariance, axes, 0, axes)) / axes,
        Squares.trace(covariance, axes, axes, axes) / axes,
        newest().drift / 3);
  }

  private void append(Knot knot) {
    knot.factor();
    System.arraycopy(knot.filteredCovariance, 0, knot.smoothedCovariance, 0, square.length);
    System.arraycopy(knot.predicted, 0, knot.filtered, 0, means.length);
    System.arraycopy(knot.predicted, 0, knot.smoothed, 0, means.length);
    knots.add(knot);
  }

  private int firstOpen() {
    return Math.max(0, knots.size() - setup.window());
  }
}
