package org.mixloc.stage.conclude;

import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * How far the rows bear the given anchors out, taken together. A fit that gives up most of their
 * links may have kept the wrong few, and any few anchors can be made to fit.
 *
 * @param anchors those that have links
 * @param givenUp the sum of the shares of their links that were rejected; 1 for one that was freed
 */
record AnchorSupport(int anchors, int links, double givenUp) implements Reduction<AnchorSupport> {
  private static final AnchorSupport NONE = new AnchorSupport(0, 0, 0);

  record Take() implements AutoStep<AnchorSupport> {
    @Override
    public AnchorSupport take(NodeState node, Inbox mail, Outbox out) {
      boolean freed = node.assessment().isSuspect() && !node.isAnchor();
      return freed || node.isAnchor()
          ? new AnchorSupport(1, node.setup().degree(), freed ? 1 : node.assessment().misfit())
          : NONE;
    }

    @Override
    public AnchorSupport none() {
      return NONE;
    }
  }

  @Override
  public AnchorSupport plus(AnchorSupport other) {
    return new AnchorSupport(anchors + other.anchors, links + other.links, givenUp + other.givenUp);
  }

  /** Whether most was given up, and far more than this share of bad rows in the island explains. */
  boolean isLacking(double expected) {
    double share = givenUp / Math.max(1, anchors);
    // A lone anchor, such as a pose graph's datum, has none to disagree with.
    return anchors > 1
        && share >= Thresholds.CONTRADICTED_SHARE
        && share - expected
            > Thresholds.CONTRADICTED_SIGMAS * Math.sqrt(expected * (1 - expected) / links);
  }
}
