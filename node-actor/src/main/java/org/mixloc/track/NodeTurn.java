package org.mixloc.track;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.NodeFeed;

/** One call to a {@link TrackNode}. */
public sealed interface NodeTurn {
  /** A step begins: its first tick. */
  record Begin(long step, NodeFeed feed, List<Letter> mail) implements NodeTurn {}

  /** A later tick of the step; at the last the node gives its verdict. */
  record Tick(int tick, List<Letter> mail) implements NodeTurn {}

  /** Messages of a start, which do not wait for a tick. */
  record Urgent(List<Letter> mail) implements NodeTurn {}

  /** The log has ended, or the node has left it. */
  record End() implements NodeTurn {}

  /**
   * What a turn gives.
   *
   * @param behind whether the node is catching up, and so wants the next tick even with no mail
   */
  record Reply(List<Letter> letters, @Nullable Bulletin bulletin, boolean behind) {}
}
