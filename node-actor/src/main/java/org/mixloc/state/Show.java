package org.mixloc.state;

import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/** Every node sends its beacon, and forgets what it had worked out from the earlier ones. */
public record Show() implements AutoStep.Plain {
  @Override
  public void apply(NodeState node, Inbox mail, Outbox out) {
    node.dropUntilShown();
    node.show(out);
  }
}
