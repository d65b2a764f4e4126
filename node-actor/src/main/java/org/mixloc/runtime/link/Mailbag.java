package org.mixloc.runtime.link;

import java.util.List;
import org.mixloc.track.message.Letter;

/**
 * What one part sends another after each round of a step, even if it holds no letter.
 *
 * @param order the number of the step's order
 * @param urgent whether the sender has posted a message of a start to any part
 * @param active whether it has any reason for the next tick
 */
public record Mailbag(int order, int round, List<Posted> letters, boolean urgent, boolean active)
    implements Mail {
  /** A letter from the node of this number, that arrives at this time on the log's clock. */
  public record Posted(int from, long dueMicros, Letter letter) {}
}
