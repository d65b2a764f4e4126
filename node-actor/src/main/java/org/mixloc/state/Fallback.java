package org.mixloc.state;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/** Lets a script try something on a whole island, and come back. */
public final class Fallback {
  private static final Workspace<Fallback> KEY = Workspace.lasting(Fallback::new);

  /** Every node remembers its unknowns, in place of any earlier ones. */
  public record Keep() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.drop(KEY);
      node.get(KEY);
    }
  }

  /** Every node returns to them. */
  public record Return() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Fallback kept = node.get(KEY);
      node.estimate().anchorAt(kept.anchor);
      node.estimate().returnTo(kept.saved);
    }
  }

  private final Estimate.Saved saved;
  private final @Nullable Point anchor;

  private Fallback(NodeState node) {
    saved = node.estimate().save();
    anchor = node.estimate().anchor();
  }
}
