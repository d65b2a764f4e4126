package org.mixloc.cli;

import org.mixloc.api.Result;
import org.mixloc.api.Stop;
import org.mixloc.api.TrackResult;
import org.mixloc.network.Status;

/** What the process tells a script. */
final class ExitCode {
  static final int ALL_LOCALIZED = 0;
  static final int BUG = 1;
  static final int BAD_INPUT = 2;
  static final int SOME_NOT_LOCALIZED = 3;
  static final int SOME_RUNS_FAILED = 3;
  static final int STOPPED_EARLY = 4;

  private ExitCode() {}

  static int of(TrackResult result) {
    if (result.stop() != Stop.CONVERGED) {
      return STOPPED_EARLY;
    }
    return result.count(Status.LOCALIZED) == result.nodes().size()
        ? ALL_LOCALIZED
        : SOME_NOT_LOCALIZED;
  }

  static int of(Result result) {
    if (result.stop() != Stop.CONVERGED) {
      return STOPPED_EARLY;
    }
    int settled = result.count(Status.ANCHOR) + result.count(Status.LOCALIZED);
    return settled == result.nodes().size() ? ALL_LOCALIZED : SOME_NOT_LOCALIZED;
  }
}
