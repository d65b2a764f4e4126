package org.mixloc.measurement;

import org.mixloc.network.Point;

/** The random numbers from which a model makes up a wild reading. */
public interface Draws {
  /** Noise shrinks a positive reading to no less than this share of it. */
  double LEAST_SHARE = 0.01;

  /** A wild length is up to this many spacings, and a wild ratio up to this much either way. */
  double WILD_REACH = 4;

  double uniform(double least, double most);

  /** A standard normal number on each axis. */
  Point normal(int dimension);

  default double wildLength(double spacing) {
    return uniform(LEAST_SHARE, WILD_REACH) * spacing;
  }
}
