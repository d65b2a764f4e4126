package org.mixloc.script.auto;

import java.util.function.BooleanSupplier;
import org.mixloc.auto.Alignment;
import org.mixloc.auto.AutoStep;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Spread;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/** Places nodes by a wave, with a short refinement whenever the placed part has grown. */
final class Grower {
  /** After this many guesses one at a time, many nodes guess at once. */
  private static final int LONE_GUESSES = 60;

  /** A refinement is due when the placed part has grown by this factor, or after so many waves. */
  private static final double GROWTH = 1.6;

  private static final int WAVES = 4;

  /** After an alignment the anchors' rows are far off, and must not pass for outliers. */
  private static final double ALIGNMENT_SLACK = 10;

  private final Problem problem;
  private final Rounds rounds;
  private final Refiner refiner;

  Grower(Problem problem) {
    this.problem = problem;
    rounds = problem.rounds();
    refiner = new Refiner(problem);
  }

  /** Grows from the nodes that have a position until all have, and gives the noise that it met. */
  Noise fromPlaced(Noise noise, double flipChance, boolean crowd) {
    return grow(
        noise, Wave.growing(rounds, problem.typicalLength(), flipChance), crowd, () -> false);
  }

  /**
   * Grows a shape from one seed, in a frame of its own, and then fits it onto the anchors. It needs
   * no anchors near each other, nor any at all.
   */
  Noise fromSeed(Noise noise, int salt) {
    rounds.run(AutoStep.PLANT, rounds.run(AutoStep.NOMINATE, salt).bidder());
    Wave wave = Wave.growing(rounds, problem.typicalLength(), -1);
    Noise met = grow(noise, wave, false, this::holdsSolidAnchors);
    Tally pairs = rounds.run(AutoStep.PAIR, problem.isAnchorFree() ? 1 : 0);
    if (pairs.count(0) == 0 && problem.isAnchorFree()) {
      return met;
    }
    double[] sums = pairs.reserve(Similarity.SUMS);
    rounds.run(
        AutoStep.TRANSFORM, Similarity.bestFor(sums, problem.dimension(), true, true).encode());
    Noise settled = refiner.refine(Refiner.Goal.TIDY, met.times(ALIGNMENT_SLACK)).noise();
    return fromPlaced(settled, -1, false);
  }

  private boolean holdsSolidAnchors() {
    double[] sums = rounds.run(AutoStep.PAIR, 0).reserve(Alignment.TARGETS + Spread.SUMS);
    Spread reached = new Spread(sums, Alignment.TARGETS, problem.dimension());
    return reached.count() > problem.dimension() + 1 && reached.rank(0.1) == problem.dimension();
  }

  /** Grows until all are placed, or until {@code enough} holds where a guess would be needed. */
  private Noise grow(Noise start, Wave wave, boolean crowd, BooleanSupplier enough) {
    Noise noise = start;
    int placed = 0;
    int tidied = problem.dimension() + 2;
    int waves = 0;
    int guesses = 0;
    rounds.run(AutoStep.SHOW);
    while (true) {
      int joined = wave.advance(noise);
      if (joined == 0) {
        if (!wave.canGuess() || (guesses >= problem.dimension() && enough.getAsBoolean())) {
          return noise;
        }
        joined =
            guesses < problem.dimension() && !crowd
                ? wave.guessOne()
                : wave.guess(crowd || guesses > LONE_GUESSES);
        guesses++;
      }
      placed += joined;
      if (placed > GROWTH * tidied || (++waves >= WAVES && placed > 1.05 * tidied)) {
        noise = refiner.refine(Refiner.Goal.TIDY, noise).noise();
        tidied = placed;
        waves = 0;
        rounds.run(AutoStep.SHOW);
      }
    }
  }
}
