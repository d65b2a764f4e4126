package org.mixloc.runtime.part;

import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Step;

/** The step of each island in one round; null for an island that has ended. Nobody changes them. */
public record Steps(@Nullable Step<?, ?>[] byIsland) {
  /** The step of an island, or of −1, which stands for none. */
  public @Nullable Step<?, ?> of(int island) {
    return island < 0 ? null : byIsland[island];
  }

  /**
   * Whether each is a {@link Step.Awake}. Java notes the answer of such a test in the step's class,
   * for which the cores would contend at every node.
   */
  boolean[] onlyForAwake() {
    boolean[] only = new boolean[byIsland.length];
    for (int island = 0; island < only.length; island++) {
      only[island] = byIsland[island] instanceof Step.Awake;
    }
    return only;
  }

  /** Whether the nodes of any island run freely after it. */
  public boolean anyFreeRunning() {
    for (Step<?, ?> step : byIsland) {
      if (step instanceof Step.FreeRunning) {
        return true;
      }
    }
    return false;
  }
}
