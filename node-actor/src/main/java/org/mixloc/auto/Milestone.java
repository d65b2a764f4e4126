package org.mixloc.auto;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.mixloc.scope.AnchorFinding;
import org.mixloc.stage.Census;
import org.mixloc.stage.refine.Fit;
import org.mixloc.state.Assessment;
import org.mixloc.state.Estimate;

/**
 * Where an island's run stands between two stages. With each node's {@link Estimate} and {@link
 * Assessment}, it is all that is needed to go on.
 *
 * @param next the stage that comes next
 * @param census what the island measures, and which anchors it goes by
 * @param fit where the last refinement ended
 * @param trials how many there have been
 * @param left how often each stage that may be repeated can still run
 * @param mistakes what has been found wrong with the anchors
 */
record Milestone(
    Stage next, Census census, Fit fit, int trials, Turns left, List<AnchorFinding> mistakes) {
  /** The stages after the start. */
  enum Stage {
    POLISH,
    SIGMA,
    BIAS,
    ANCHORS,
    RADIOS,
    AUDIT,
    CONCLUDE
  }

  /** A stage that finds nothing uses up all its turns. */
  record Turns(int biasFits, int anchorTests, int radioTests, int audits) {
    static final Turns ALL = new Turns(4, 4, 1, 5);

    /** After one more turn of a stage, which may be worth another. */
    Turns after(Stage stage, boolean again) {
      IntUnaryOperator less = turns -> again ? turns - 1 : 0;
      return new Turns(
          stage == Stage.BIAS ? less.applyAsInt(biasFits) : biasFits,
          stage == Stage.ANCHORS ? less.applyAsInt(anchorTests) : anchorTests,
          stage == Stage.RADIOS ? 0 : radioTests,
          stage == Stage.AUDIT ? less.applyAsInt(audits) : audits);
    }
  }

  /** The end of this milestone's stage, which may be worth running again. */
  Milestone after(Fit newFit, boolean again) {
    return new Milestone(next, census, newFit, trials, left.after(next, again), mistakes);
  }

  Milestone then(Stage stage) {
    return new Milestone(stage, census, fit, trials, left, mistakes);
  }

  Milestone withTrials(int count) {
    return new Milestone(next, census, fit, count, left, mistakes);
  }

  Milestone withMistake(AnchorFinding found, Census mended) {
    // The bias is sought afresh, since what was found may have stood in for the mistake.
    return new Milestone(
        next,
        mended,
        fit,
        trials,
        new Turns(Turns.ALL.biasFits, left.anchorTests, Turns.ALL.radioTests, left.audits),
        Stream.concat(mistakes.stream(), Stream.of(found)).toList());
  }
}
