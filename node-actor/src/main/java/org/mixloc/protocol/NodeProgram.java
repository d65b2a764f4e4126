package org.mixloc.protocol;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/** What one node holds of a method from one {@link Step} to the next. */
public interface NodeProgram {
  /** Updates between steps, while free-running. The mail is what came since the last call. */
  default void update(Inbox mail, Outbox out) {}

  /** The best position so far, if there is one. */
  @Nullable Point position();
}
