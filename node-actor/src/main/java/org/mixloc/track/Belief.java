package org.mixloc.track;

import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;

/**
 * What a node believes of its own latest states. Nobody changes one once it is sent.
 *
 * @param born changes whenever the node takes up a new track; −1 while it has no place
 * @param first the step of its first state
 * @param step that of its last
 * @param states for each step in turn: the position's covariance, its z where that is no unknown,
 *     and each lane's state. Empty if the node has no place.
 * @param growth what t steps after the last add to the variance on an axis, by t, t² and t³
 * @param anchor whether the states are given
 * @param sure false if another place fits as well
 * @param seeking whether it asks for hints at its place
 * @param biasSums see {@link SharedBias}
 * @param radioOffset its own share of each range's bias
 * @param grain see {@link NoiseLevels#setGrain}
 * @param excess by how much the covariances understate its error, since its neighbours err with it
 */
record Belief(
    int born,
    int first,
    int step,
    double[] states,
    Point growth,
    boolean anchor,
    boolean sure,
    boolean seeking,
    double[] biasSums,
    double radioOffset,
    double grain,
    double excess) {
  static final int LEVEL = Symmetric3.SIZE;
  static final int LANES = LEVEL + 1;

  static final Belief UNHEARD =
      new Belief(-1, 0, 0, new double[0], Point.ZERO, false, false, false, new double[0], 0, 0, 1);

  /** The numbers that one step takes in {@link #states}. */
  static int stride(TrackSetup setup) {
    return LANES + setup.lanes() * setup.width();
  }

  boolean isPlaced() {
    return states.length > 0;
  }

  /** The step among its own that is nearest to this one. */
  int nearest(int wanted) {
    return Math.max(first, Math.min(step, wanted));
  }

  /** Where one of its own steps starts in {@link #states}. */
  int indexOf(int own, int stride) {
    return (own - first) * stride;
  }

  /** The variance on each axis that comes of going so many steps beyond its states. */
  double growthAfter(int steps) {
    return steps * (growth.x() + steps * (growth.y() + steps * growth.z()));
  }

  /** The position at a step, with this bias taken off the ranges. */
  Point position(int wanted, TrackSetup setup, SharedBias bias) {
    int own = nearest(wanted);
    return position(indexOf(own, stride(setup)), wanted - own, setup, bias);
  }

  /** The position some steps after the state that starts here. */
  Point position(int at, double after, TrackSetup setup, SharedBias bias) {
    return new Point(
        coordinate(at, 0, after, setup, bias),
        coordinate(at, 1, after, setup, bias),
        setup.axes() == 3 ? coordinate(at, 2, after, setup, bias) : states[at + LEVEL]);
  }

  /** The error on each axis at a step. */
  double blur(int wanted, TrackSetup setup) {
    int own = nearest(wanted);
    int at = indexOf(own, stride(setup));
    return Math.sqrt(
        (states[at] + states[at + 3] + states[at + 5]) / setup.axes()
            + growthAfter(Math.abs(wanted - own)));
  }

  private double coordinate(int at, int axis, double after, TrackSetup setup, SharedBias bias) {
    int first = at + LANES + axis;
    return bias.without(states, first, setup.width())
        + after * bias.without(states, first + setup.axes(), setup.width());
  }
}
