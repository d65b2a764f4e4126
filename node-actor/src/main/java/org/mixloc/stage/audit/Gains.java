package org.mixloc.stage.audit;

import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.trial.TrialScript;

/** What the trials of one audit have changed so far. */
final class Gains {
  private final boolean last;
  private boolean adopted;
  private boolean improved;

  /** The nodes that are neither certified nor in doubt, as the last trial or check left them. */
  int unsettled;

  /** The last audit goes on to its end, whatever it finds. */
  Gains(boolean last) {
    this.last = last;
  }

  boolean isLast() {
    return last;
  }

  boolean movedNodes() {
    return adopted;
  }

  /** Whether the audit is to end, and begin again at a better fit. */
  boolean foundBetter() {
    return improved && !last;
  }

  /** Asks for another polish, but no other audit. */
  void polish(boolean needed) {
    adopted |= needed;
  }

  void refit(boolean needed) {
    adopted |= needed;
    improved |= needed;
  }

  Script<Nothing> note(Script<TrialScript.Ended> trial) {
    return trial
        .map(TrialScript.Ended::change)
        .peek(
            change -> {
              adopted |= change.adopted() > 0;
              improved |= change.improved() > 0;
              unsettled = change.unsettled();
            })
        .discard();
  }
}
