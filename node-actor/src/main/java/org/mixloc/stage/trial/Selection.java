package org.mixloc.stage.trial;

import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.state.Assessment;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/** Which nodes a trial frees. */
public enum Selection {
  /** All free nodes give up their position. */
  ALL,
  /** Those that many rows contradict do. */
  MISFITS,

  /** Those with so many rejected links that they may lie on the seam of a fold do. */
  SEAMS,
  /** Those that an audit has left open do. */
  OPEN,
  /** The same may move, but keep their position. */
  OPEN_IN_PLACE,
  /** Those with any rejected row, at either end, may move, but keep their position. */
  DISPUTED_IN_PLACE;

  /** Counts the free nodes that a selection holds. */
  public record Tally(Selection selection) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return !node.isAnchor() && selection.include(node.assessment());
    }
  }

  boolean keepTheirPlace() {
    return this == OPEN_IN_PLACE || this == DISPUTED_IN_PLACE;
  }

  boolean include(Assessment assessment) {
    return switch (this) {
      case ALL -> true;
      case MISFITS -> assessment.rows().isMisfit();
      case SEAMS -> assessment.rows().misfit() >= Thresholds.SEAM_SHARE;

      case DISPUTED_IN_PLACE -> assessment.rows().misfit() > 0;
      case OPEN, OPEN_IN_PLACE -> assessment.isOpen();
    };
  }
}
