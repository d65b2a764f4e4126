package org.mixloc.track.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/**
 * What a node is given at the beginning of a step.
 *
 * @param rows its own readings since the last step
 * @param anchor where it is, if it is an anchor
 * @param guess a rough place, which chooses between places that tie
 */
public record NodeFeed(List<TimedRow> rows, @Nullable Belief anchor, @Nullable Point guess) {
  public static final NodeFeed NONE = new NodeFeed(List.of(), null, null);
}
