package org.mixloc.runtime.node;

import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Step;

/**
 * Everything that reaches a node at one time.
 *
 * @param epoch a new one makes the node start over
 * @param round the round that the answer belongs to
 * @param step null for a free-running update
 * @param mail the neighbours' messages
 * @param timer whether the node's timer has run out
 */
public record Envelope(Epoch epoch, int round, @Nullable Step<?, ?> step, Inbox mail, boolean timer)
    implements Request {
  public Envelope(Epoch epoch, int round, @Nullable Step<?, ?> step, Inbox mail) {
    this(epoch, round, step, mail, false);
  }
}
