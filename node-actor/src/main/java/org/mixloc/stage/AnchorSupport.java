package org.mixloc.stage;

import java.util.List;
import org.mixloc.geometry.Moments;
import org.mixloc.geometry.Spread;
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
 * @param kept the places of those that were neither freed nor contradicted
 */
public record AnchorSupport(int anchors, int links, double givenUp, Moments kept)
    implements Reduction<AnchorSupport> {
  private static final AnchorSupport NONE = new AnchorSupport(0, 0, 0, Moments.NONE);

  /** Sums over the anchors, and over those that were freed. */
  public record Take() implements AutoStep<AnchorSupport> {
    @Override
    public AnchorSupport take(NodeState node, Inbox mail, Outbox out) {
      boolean freed = node.assessment().isSuspect() && !node.isAnchor();
      return freed || node.isAnchor()
          ? new AnchorSupport(
              1,
              node.setup().degree(),
              freed ? 1 : node.assessment().rows().misfit(),
              freed || node.assessment().rows().isContradicted()
                  ? Moments.NONE
                  : Moments.of(List.of(node.at())))
          : NONE;
    }

    @Override
    public AnchorSupport none() {
      return NONE;
    }
  }

  @Override
  public AnchorSupport plus(AnchorSupport other) {
    return new AnchorSupport(
        anchors + other.anchors,
        links + other.links,
        givenUp + other.givenUp,
        kept.plus(other.kept));
  }

  /** Whether most was given up, and far more than this share of bad rows in the island explains. */
  public boolean isLacking(double expected) {
    double share = givenUp / Math.max(1, anchors);
    // A lone anchor, such as a pose graph's datum, has none to disagree with.
    return anchors > 1
        && share >= Thresholds.CONTRADICTED_SHARE
        && share - expected
            > Thresholds.CONTRADICTED_SIGMAS * Math.sqrt(expected * (1 - expected) / links);
  }

  /**
   * Whether an anchor was thrown out, and the rest are so few or so flat that a mirrored or misread
   * network would fit them too.
   */
  public boolean isUnchecked(Task task) {
    Spread rest = new Spread(kept, task.dimension());
    return rest.count() < anchors
        && (rest.count() <= task.dimension() || (task.isFlat(rest) && !task.hasFlatAnchors()));
  }
}
