package org.mixloc.protocol;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/** One method, as one node runs it: a command or a tick and the mail go in, messages come out. */
public interface NodeProgram {
  /** Takes part in a round. The mail is what the neighbours sent in the round before. */
  void step(Command command, Inbox mail, Outbox out);

  /** Updates between commands, while free-running. The mail is what came since the last call. */
  default void update(Inbox mail, Outbox out) {}

  /** The best estimate so far, if there is one. */
  @Nullable Point estimate();
}
