package org.mixloc.stage.trial;

import org.mixloc.state.Assessment;

/** Which nodes a trial frees. */
public enum Entrants {
  /** All free nodes give up their position. */
  ALL,
  /** Those that many rows contradict do. */
  MISFITS,
  /** Those that an audit has left open do. */
  OPEN,
  /** The same may move, but keep their position. */
  OPEN_IN_PLACE;

  boolean include(Assessment assessment) {
    return switch (this) {
      case ALL -> true;
      case MISFITS -> assessment.isMisfit();
      case OPEN, OPEN_IN_PLACE -> assessment.isOpen();
    };
  }
}
