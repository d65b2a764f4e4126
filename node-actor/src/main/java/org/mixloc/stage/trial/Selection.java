package org.mixloc.stage.trial;

import org.mixloc.state.Assessment;
import org.mixloc.verdict.Thresholds;

/** Which nodes a trial frees. */
public enum Selection {
  /** All free nodes give up their position. */
  ALL,
  /** Those that many rows contradict do. */
  MISFITS,

  /** Those that an audit has left open do. */
  OPEN,
  /** The same may move, but keep their position. */
  OPEN_IN_PLACE,
  /** Those with a good share of rejected links may move, but keep their position. */
  DISPUTED_IN_PLACE;

  boolean keepTheirPlace() {
    return this == OPEN_IN_PLACE || this == DISPUTED_IN_PLACE;
  }

  boolean include(Assessment assessment) {
    return switch (this) {
      case ALL -> true;
      case MISFITS -> assessment.isMisfit();

      case DISPUTED_IN_PLACE -> assessment.misfit() >= Thresholds.MISFIT_SHARE;
      case OPEN, OPEN_IN_PLACE -> assessment.isOpen();
    };
  }
}
