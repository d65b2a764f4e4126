package org.mixloc.auto;

import org.mixloc.stage.Census;
import org.mixloc.stage.refine.Fit;
import org.mixloc.state.Assessment;
import org.mixloc.state.Estimate;

/**
 * Where an island's run stands between two stages. With each node's {@link Estimate} and {@link
 * Assessment}, it is all that is needed to go on.
 *
 * @param next the stage that comes next
 * @param census what the island measures
 * @param fit where the last refinement ended
 * @param trials how many there have been
 * @param auditsLeft how many more there may be; none once one has run to its end
 */
record Milestone(Stage next, Census census, Fit fit, int trials, int auditsLeft) {
  /** The stages after the start. */
  public enum Stage {
    POLISH,
    SIGMA,
    AUDIT,
    CONCLUDE
  }

  Milestone then(Stage stage, Fit newFit) {
    return new Milestone(stage, census, newFit, trials, auditsLeft);
  }
}
