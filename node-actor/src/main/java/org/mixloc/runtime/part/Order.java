package org.mixloc.runtime.part;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.runtime.track.StepOrder;

/**
 * What the coordinator asks of every part. Each order has a number that rises through the run, and
 * a part answers each with one {@link PartReport} of that number.
 */
public sealed interface Order {
  int number();

  /** Drop whatever is under way, and start over with the nodes of a new epoch. */
  record Begin(int number, Epoch epoch) implements Order {}

  /**
   * Run a round, and add a sample of the estimates if asked.
   *
   * @param round counted from 1 in each epoch
   * @param earlier the rounds of the whole run before it
   */
  record Round(int number, int round, long earlier, Steps steps, boolean sample) implements Order {}

  /** Take the nodes of a tracking run through a step. */
  record Feed(int number, Map<Integer, StepOrder> byPart) implements Order {}

  /** Drop whatever is under way, and report every node's latest estimate. */
  record Halt(int number) implements Order {}

  /** Before an epoch's first round: each part's nodes go on from what was saved of them. */
  record Load(int number, List<List<SavedNode>> byPart) implements Order {}

  /**
   * These islands are at a milestone: report what their nodes save. If {@code afresh}, the nodes go
   * on from that alone, so that no earlier mail is needed any more.
   */
  record Save(int number, BitSet islands, boolean afresh) implements Order {}

  /** A fault may yet restart these nodes, so log their mail. In an epoch the set only shrinks. */
  record Log(int number, BitSet nodes) implements Order {}

  /** A fault: these nodes lose their state. Unless it is for good, they catch up from the log. */
  record Crash(int number, BitSet nodes, boolean forGood) implements Order {}

  /** A fault: for this long, no message passes between these nodes and the rest. */
  record Cut(int number, BitSet side, long micros) implements Order {}
}
