package org.mixloc.state;

import org.mixloc.geometry.Similarity;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/** Maps the positions of the nodes that may move, and pins the anchors at their own. */
public record Transform(Similarity map) implements AutoStep.Plain {
  @Override
  public void apply(NodeState node, Inbox mail, Outbox out) {
    Point anchor = node.estimate().anchor();
    Estimate estimate = node.estimate();
    Quaternion body = estimate.scalars().body();
    if (body != null && estimate.isKnown() && estimate.isMovable() && map.rotation().isProper()) {
      estimate.orient(map.rotation().quaternion().after(body));
    }
    if (anchor != null) {
      estimate.pin(anchor);
    } else if (estimate.isKnown() && estimate.isMovable()) {
      estimate.place(map.apply(estimate.at()), estimate.conditionalSigma() * map.scale());
      estimate.setLinkLength(estimate.linkLength() * map.scale());
    }
  }
}
