package org.mixloc.track;

import org.mixloc.network.Point;

/**
 * Where a node is at one step, and how it moves.
 *
 * @param velocity in length a step
 * @param sigma the root-mean-square error of the position; 0 for an anchor
 * @param sure false if another place fits as well
 */
public record Course(Point position, Point velocity, double sigma, boolean sure) {
  /** The course so many steps on. */
  public Course after(int steps) {
    return new Course(position.plus(velocity.times(steps)), velocity, sigma, sure);
  }
}
