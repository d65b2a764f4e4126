package org.mixloc.state;

import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;

/** A step of {@code auto}. */
public interface AutoStep<S extends Reduction<S>> extends Step<NodeState, S> {
  @Override
  default NodeState start(NodeSetup setup) {
    return new NodeState(setup);
  }

  /** A step that reports nothing. */
  interface Plain extends AutoStep<Nothing> {
    void apply(NodeState node, Inbox mail, Outbox out);

    @Override
    default Nothing take(NodeState node, Inbox mail, Outbox out) {
      apply(node, mail, out);
      return Nothing.NOTHING;
    }

    @Override
    default Nothing none() {
      return Nothing.NOTHING;
    }
  }

  /** A step that counts nodes. */
  interface Counting extends AutoStep<Count> {
    /** Takes the step, and says whether this node counts. */
    boolean counts(NodeState node, Inbox mail, Outbox out);

    @Override
    default Count take(NodeState node, Inbox mail, Outbox out) {
      return Count.of(counts(node, mail, out));
    }

    @Override
    default Count none() {
      return Count.NONE;
    }
  }
}
