package org.mixloc.stage.audit;

import org.mixloc.linear.KrylovNode;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/** Each node that took part in a solve of one column sends its block of the solution. */
record ShowSolution() implements AutoStep.Plain {
  @Override
  public void apply(NodeState node, Inbox mail, Outbox out) {
    out.stayAwake();
    if (node.estimate().isMovable()) {
      out.broadcast(KrylovNode.of(node).block(0));
    }
  }
}
