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
 * @param heldOff the nodes that a free neighbour which did not move holds on their side
 * @param fromGuesses the change in the squared distances of the nodes from their guesses
 * @param guessedMoves the squared moves of those nodes
 */
record Comparison(
    double costChange,
    double heightBefore,
    double heightAfter,
    double sizeBefore,
    int heldOff,
    double fromGuesses,
    double guessedMoves)
    implements Reduction<Comparison> {
  /** What the side that the user gave may decide. */
  enum Side {
    NONE,
    /** Some rows tell left from right, so they come first. */
    BREAKS_TIES,
    /**
     * Only the anchors' small departure from a plane tells the images apart, and any bias outweighs
     * that.
     */
    BINDS
  }

  /** Of one node that moved between these heights. */
  static Comparison ofMove(double costChange, double before, double after, boolean heldOff) {
    return new Comparison(costChange, before, after, Math.abs(before), heldOff ? 1 : 0, 0, 0);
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
            heldOff,
            move.dot(after.minus(guess).plus(before.minus(guess))),
            move.dot(move));
  }

  /**
   * What a region's root decides; {@code bySide} if the given side or the guesses settled a tie.
   */
  record Ruling(boolean adopt, boolean tied, boolean bySide, boolean againstRows) {
    static final Ruling GO_BACK = new Ruling(false, false, false, false);

    boolean isOutrightWin() {
      return adopt && !tied && !bySide;
    }
  }

  static Comparison ofCost(double change) {
    return ofMove(change, 0, 0, false);
  }

  @Override
  public Comparison plus(Comparison other) {
    return new Comparison(
        costChange + other.costChange,
        heightBefore + other.heightBefore,
        heightAfter + other.heightAfter,
        sizeBefore + other.sizeBefore,
        heldOff + other.heldOff,
        fromGuesses + other.fromGuesses,
        guessedMoves + other.guessedMoves);
  }

  /** Whether the nodes went from one side of the plane to as far on the other. */
  boolean isMirrored() {
    return Math.abs(heightBefore + heightAfter) < Thresholds.ONE_SIDED * Math.abs(heightBefore)
        && Math.abs(heightBefore) > Thresholds.ONE_SIDED * sizeBefore;
  }

  /** If a side is given, heights are positive on it. */
  Ruling rule(Ambiguity ambiguity, Side side) {
    boolean better = costChange < -Thresholds.LEAST_GAIN;
    boolean close = Math.abs(costChange) < Thresholds.TIE;
    if (side != Side.NONE && isMirrored() && (close || (side == Side.BINDS && heldOff == 0))) {
      // Only a reflection gives the image at its best. Another trial may have failed to fit.
      boolean adopt =
          heightAfter > 0 && (ambiguity == Ambiguity.MIRROR || costChange < Thresholds.TIE);
      return new Ruling(
          adopt, false, true, !close && adopt != better && (adopt || heightBefore > 0));
    } else if (ambiguity == Ambiguity.NONE || !close) {
      return new Ruling(better, false, false, false);
    }
    return Math.abs(fromGuesses) > Thresholds.DECISIVE_GUESS * guessedMoves
        ? new Ruling(fromGuesses < 0, false, true, false)
        : new Ruling(better, true, false, false);
  }
}
