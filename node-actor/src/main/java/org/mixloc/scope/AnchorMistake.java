package org.mixloc.scope;

/**
 * Two anchors that have each other's coordinates; or, if they are the same, one that is misplaced.
 */
public record AnchorMistake(int first, int second) {
  public static AnchorMistake misplaced(int anchor) {
    return new AnchorMistake(anchor, anchor);
  }

  public static AnchorMistake swapped(int one, int other) {
    return new AnchorMistake(Math.min(one, other), Math.max(one, other));
  }

  public boolean isSwap() {
    return first != second;
  }

  /** The anchor that was given this one's true place, if that was any. */
  public int inPlaceOf(int node) {
    return node == first ? second : node == second ? first : node;
  }

  public boolean names(int node) {
    return node == first || node == second;
  }
}
