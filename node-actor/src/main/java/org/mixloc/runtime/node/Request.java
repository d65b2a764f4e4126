package org.mixloc.runtime.node;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a part asks of one of its nodes. */
public sealed interface Request permits Envelope, Request.Save, Request.Recover {
  /** Hand in a {@link SavedNode}. */
  record Save() implements Request {}

  /**
   * Forget all but the rows, take up what was saved, and take these rounds again in silence. A node
   * is deterministic, so it ends up as it was after them.
   */
  record Recover(Epoch epoch, @Nullable SavedNode from, List<Envelope> rounds) implements Request {}
}
