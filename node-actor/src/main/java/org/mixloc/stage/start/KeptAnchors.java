package org.mixloc.stage.start;

import java.util.List;
import org.mixloc.geometry.Moments;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/** The places of the anchors that most of their rows bear out. */
record KeptAnchors(Moments places) implements Reduction<KeptAnchors> {
  record Take() implements AutoStep<KeptAnchors> {
    @Override
    public KeptAnchors take(NodeState node, Inbox mail, Outbox out) {
      return node.isAnchor() && !node.assessment().isContradicted()
          ? new KeptAnchors(Moments.of(List.of(node.at())))
          : none();
    }

    @Override
    public KeptAnchors none() {
      return new KeptAnchors(Moments.NONE);
    }
  }

  @Override
  public KeptAnchors plus(KeptAnchors other) {
    return other.places.count() == 0 ? this : new KeptAnchors(places.plus(other.places));
  }
}
