package org.mixloc.runtime.part;

import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Step;

/** The step of each island in one round; null for an island that has ended. Nobody changes them. */
public record Steps(@Nullable Step<?, ?>[] byIsland) {
  /** The step of an island, or of −1, which stands for none. */
  public @Nullable Step<?, ?> of(int island) {
    return island < 0 ? null : byIsland[island];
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
