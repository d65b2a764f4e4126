package org.mixloc.stage.trial;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.Reduction;
import org.mixloc.verdict.Thresholds;

/**
 * One region's new positions against its old. Heights are above the anchors' plane, and summed over
 * the nodes that moved.
 *
 * @param costChange in χ²
 * @param sizeBefore the sum of the old heights' sizes
 * @param fromGuesses the change in the squared distances of the nodes from their guesses
 * @param guessedMoves the squared moves of those nodes
 */
record Comparison(
    double costChange,
    double heightBefore,
    double heightAfter,
    double sizeBefore,
    double fromGuesses,
    double guessedMoves)
    implements Reduction<Comparison> {
  Comparison(double costChange, double heightBefore, double heightAfter, double sizeBefore) {
    this(costChange, heightBefore, heightAfter, sizeBefore, 0, 0);
  }

  /** The same for a node that moved between two places, and may have a guess. */
  Comparison guessing(@Nullable Point guess, Point before, Point after) {
    Point move = after.minus(before);
    return guess == null
        ? this
        : new Comparison(
            costChange,
            heightBefore,
            heightAfter,
            sizeBefore,
            move.dot(after.minus(guess).plus(before.minus(guess))),
            move.dot(move));
  }

  /**
   * What a region's root decides; {@code bySide} if the given side or the guesses settled a tie.
   */
  record Ruling(boolean adopt, boolean tied, boolean bySide) {
    static final Ruling GO_BACK = new Ruling(false, false, false);

    boolean isOutrightWin() {
      return adopt && !tied && !bySide;
    }
  }

  static Comparison ofCost(double change) {
    return new Comparison(change, 0, 0, 0);
  }

  @Override
  public Comparison plus(Comparison other) {
    return new Comparison(
        costChange + other.costChange,
        heightBefore + other.heightBefore,
        heightAfter + other.heightAfter,
        sizeBefore + other.sizeBefore,
        fromGuesses + other.fromGuesses,
        guessedMoves + other.guessedMoves);
  }

  /** Whether the nodes went from one side of the plane to as far on the other. */
  boolean isMirrored() {
    return Math.abs(heightBefore + heightAfter) < Thresholds.ONE_SIDED * Math.abs(heightBefore)
        && Math.abs(heightBefore) > Thresholds.ONE_SIDED * sizeBefore;
  }

  /** If a side is given, heights are positive on it. */
  Ruling rule(Ambiguity ambiguity, boolean sideGiven) {
    boolean better = costChange < -Thresholds.LEAST_GAIN;
    if (ambiguity == Ambiguity.NONE || !(Math.abs(costChange) < Thresholds.TIE)) {
      return new Ruling(better, false, false);
    }
    if (sideGiven && isMirrored()) {
      return new Ruling(heightAfter > 0, false, true);
    }
    return Math.abs(fromGuesses) > Thresholds.DECISIVE_GUESS * guessedMoves
        ? new Ruling(fromGuesses < 0, false, true)
        : new Ruling(better, true, false);
  }
}
