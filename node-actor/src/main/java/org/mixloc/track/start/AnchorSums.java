package org.mixloc.track.start;

import org.mixloc.geometry.Moments;
import org.mixloc.protocol.Reduction;

/** The sum of round 0, from which the leader learns how the group's anchors lie. */
record AnchorSums(Moments anchors) implements Reduction<AnchorSums> {
  @Override
  public AnchorSums plus(AnchorSums other) {
    return new AnchorSums(anchors.plus(other.anchors));
  }
}
