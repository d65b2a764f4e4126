package org.mixloc.protocol;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;

/**
 * What a node is told of itself besides its rows. Places are relative to the run's origin.
 *
 * @param guess a rough position
 * @param datum the coordinates by which it places a free network; NaN for the others
 * @param height its exact height, or NaN
 * @param anchorFree whether the run seeks only a shape
 */
public record Premises(
    @Nullable Point guess, @Nullable Point datum, double height, Earth earth, boolean anchorFree) {
  public static final Premises NONE = new Premises(null, null, Double.NaN, Earth.FLAT, false);
}
