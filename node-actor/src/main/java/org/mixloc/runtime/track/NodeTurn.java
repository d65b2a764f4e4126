package org.mixloc.runtime.track;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.track.BeliefMessage;
import org.mixloc.track.Calibration;
import org.mixloc.track.NodeFeed;
import org.mixloc.track.NodeNews;
import org.mixloc.track.TrackNode;

/**
 * One tick for one node.
 *
 * @param tick or {@link #LAST}
 * @param feed its input, at the first tick of a step
 */
public record NodeTurn(
    long tick, Calibration calibration, @Nullable NodeFeed feed, List<BeliefMessage> mail) {
  /** The turn after the last step. */
  static final long LAST = Long.MAX_VALUE;

  /** What a node puts out. It has news only at the end of a step. */
  public record Reply(List<BeliefMessage> messages, @Nullable NodeNews news) {}

  /** Has a node take this turn. */
  public Reply takeBy(TrackNode node) {
    if (tick == LAST) {
      return new Reply(List.of(), node.finish());
    }
    int phase = (int) (tick % node.ticks());
    if (phase == 0) {
      node.begin((int) (tick / node.ticks()), calibration, feed);
    }
    List<BeliefMessage> messages = node.tick(tick, mail);
    return new Reply(messages, phase == node.ticks() - 1 ? node.end() : null);
  }
}
