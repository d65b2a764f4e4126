package org.mixloc.track.message;

import org.mixloc.network.Point;

/** A place that a row brings along, with the variance of each coordinate; 0 for an anchor's. */
public record Spot(Point place, double variance) {
  boolean isSound() {
    return place.isFinite() && variance >= 0;
  }
}
