package org.mixloc.script.auto;

import org.mixloc.auto.AutoStep;
import org.mixloc.auto.Placing;
import org.mixloc.place.Grade;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/** Drives a wave of placement or of audit: the firmest nodes first, and a guess only at a stall. */
final class Wave {
  /** While growing, no cue is taken as more precise than this share, since positions drift. */
  private static final double GROWTH_SLACK = 2e-3;

  /** A wave this wide goes on with richly fixed nodes alone. */
  private static final int WIDE = 12;

  /** The chance that a node guesses in a round in which many may. */
  private static final double CROWD_CHANCE = 0.35;

  private final Rounds rounds;
  private final AutoStep step;
  private final AutoStep.Audience audience;
  private final double typicalLength;
  private double flipChance = -1;
  private int leastSupport;
  private Grade least = Grade.RICH;
  private Tally last = new Tally();

  private Wave(Rounds rounds, AutoStep step, AutoStep.Audience audience, double typicalLength) {
    this.rounds = rounds;
    this.step = step;
    this.audience = audience;
    this.typicalLength = typicalLength;
  }

  /** A wave that places nodes; see {@link Placing} for the chance. */
  static Wave growing(Rounds rounds, double typicalLength, double flipChance) {
    Wave wave = new Wave(rounds, AutoStep.PLACE, AutoStep.Audience.WAITING, typicalLength);
    wave.flipChance = flipChance;
    return wave;
  }

  static Wave auditing(Rounds rounds, double typicalLength) {
    return new Wave(rounds, AutoStep.VOUCH, AutoStep.Audience.AUDITED, typicalLength);
  }

  /** After a round of beacons, lets firmly fixed nodes join, and says how many did. */
  int advance(Noise noise) {
    double slack = step == AutoStep.PLACE ? GROWTH_SLACK : 0;
    rounds.run(AutoStep.HINT, noise.weighting(false).encode(slack, audience.ordinal()));
    int joined = place(least, -1, Double.POSITIVE_INFINITY, 0);
    if (joined == 0 && last.count(Placing.READY) > 0) {
      joined = place(Grade.UNIQUE, -1, Double.POSITIVE_INFINITY, 0);
    }
    while (joined == 0 && last.count(Placing.TIED) > 1 && confer()) {
      joined = place(Grade.UNIQUE, -1, Double.POSITIVE_INFINITY, 0);
    }
    least = joined >= WIDE ? Grade.RICH : Grade.UNIQUE;
    return joined;
  }

  /** Whether a stalled wave has a node that could guess. */
  boolean canGuess() {
    return last.bidder() >= 0;
  }

  /**
   * Lets the best bidder guess, and says how many joined. Guesses made side by side may contradict
   * each other, so others join in only if {@code crowd} is set, or if no node waits on any of them.
   */
  int guess(boolean crowd) {
    double peers =
        Math.floor(last.highestBid() / Placing.DISCRETE) * Placing.DISCRETE
            - Placing.DISCRETE / 100;
    boolean deadEnds = last.highestBid() < Placing.LEADS_ON - Placing.DISCRETE / 100;
    return place(Grade.UNIQUE, last.bidder(), peers, deadEnds ? 1 : crowd ? CROWD_CHANCE : 0);
  }

  /** From now on, only nodes whose cues say this many things may bid. */
  void demandSupport(int support) {
    leastSupport = support;
  }

  /** Whether the best bidder has a few places to choose from, rather than a curve. */
  boolean bidderIsTied() {
    return (last.highestBid() + Placing.DISCRETE / 100) % Placing.LEADS_ON >= Placing.DISCRETE;
  }

  /** Lets the best bidder alone join. */
  int guessOne() {
    return place(Grade.UNIQUE, last.bidder(), Double.POSITIVE_INFINITY, 0);
  }

  /** Lets tied neighbours compare places, and says whether that ruled any out. */
  private boolean confer() {
    rounds.run(AutoStep.OFFER);
    return rounds.run(AutoStep.PRUNE).count(AutoStep.COUNTED) > 0;
  }

  private int place(Grade grade, int guesser, double guessAbove, double chance) {
    last =
        rounds.run(
            step,
            new Placing(grade, guesser, guessAbove, chance, flipChance, typicalLength, leastSupport)
                .encode());
    return last.count(AutoStep.COUNTED);
  }
}
