package org.mixloc.protocol;

/** How many nodes something is true of. */
public record Count(int nodes) implements Reduction<Count> {
  public static final Count NONE = new Count(0);
  private static final Count ONE = new Count(1);

  public static Count of(boolean counts) {
    return counts ? ONE : NONE;
  }

  @Override
  public Count plus(Count other) {
    return other.nodes == 0 ? this : new Count(nodes + other.nodes);
  }
}
