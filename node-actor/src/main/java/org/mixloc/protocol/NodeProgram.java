package org.mixloc.protocol;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/** What one node holds of a method from one {@link Step} to the next. */
public interface NodeProgram {
  /** Updates between steps, while free-running. The mail is what came since the last call. */
  default void update(Inbox mail, Outbox out) {}

  /** Follows the update for which the time of {@link Outbox#setTimer} has come. */
  default void onTimer(Outbox out) {}

  /** The best position so far, if there is one. */
  @Nullable Point position();

  /** All that it must keep at a milestone, as words. A method with no milestones is never asked. */
  default double[] save() {
    throw new UnsupportedOperationException("this method has no milestones");
  }

  /** Takes up, before its first step, what {@link #save} gave with the same rows. */
  default void load(double[] words) {
    throw new UnsupportedOperationException("this method has no milestones");
  }

  /** Offers, before its first step, a position that was found earlier with other rows or code. */
  default void guess(Point position) {}
}
