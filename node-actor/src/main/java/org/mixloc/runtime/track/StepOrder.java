package org.mixloc.runtime.track;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.mixloc.track.message.NodeFeed;

/**
 * What a part is told for a step.
 *
 * @param step its number, or {@link #END}
 * @param feeds of those of its own nodes that have any
 */
public record StepOrder(long step, Roll roll, Map<String, NodeFeed> feeds, Strikes strikes) {
  /** In place of a step: the log has ended. */
  public static final long END = -1;

  /**
   * A node, and where it lives.
   *
   * @param number by which faults know it; that of a node that has left is used again
   */
  public record Home(String id, int number, int part, boolean still) {}

  /** The nodes that have come and gone since the last step. To hear of one again does no harm. */
  public record Roll(List<Home> joined, List<String> left) {}

  /**
   * The faults of nodes in a step, by their numbers.
   *
   * @param cut one side of a partition that begins now, and lasts so long
   */
  public record Strikes(BitSet restarted, BitSet absent, BitSet cut, long cutMicros) {}
}
