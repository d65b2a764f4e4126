package org.mixloc.auto;

import org.mixloc.place.Grade;

/**
 * The terms on which waiting nodes may join the known ones in one round.
 *
 * @param least the grade that suffices
 * @param guesser the node that joins whatever its grade, or −1
 * @param guessAbove any node that bids this much guesses too, with the chance below
 * @param guessChance that chance
 * @param flipChance the chance that a guess takes a place away from the node's place before the
 *     trial; negative to take the best place
 * @param typicalLength a link's length, for a node that has no cue to it
 * @param leastSupport a node whose cues say fewer things may not bid
 */
public record Placing(
    Grade least,
    int guesser,
    double guessAbove,
    double guessChance,
    double flipChance,
    double typicalLength,
    int leastSupport) {

  /** In the tally: the nodes that still wait, and have a unique place or have not searched yet. */
  public static final int READY = 1;

  /** Those that have a few places. */
  public static final int TIED = 2;

  /** A bid's part for a node that others wait on, since its guess lets the wave go on. */
  public static final double LEADS_ON = 2e4;

  /** A bid's part for a node with a few places to choose from, rather than a curve. */
  public static final double DISCRETE = 1e4;

  public double[] encode() {
    return new double[] {
      least.ordinal(), guesser, guessAbove, guessChance, flipChance, typicalLength, leastSupport
    };
  }

  static Placing decode(double[] words) {
    return new Placing(
        Grade.values()[(int) words[0]],
        (int) words[1],
        words[2],
        words[3],
        words[4],
        words[5],
        (int) words[6]);
  }
}
