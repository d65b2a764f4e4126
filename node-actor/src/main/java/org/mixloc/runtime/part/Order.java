package org.mixloc.runtime.part;

import java.util.BitSet;
import org.mixloc.runtime.node.Epoch;

/**
 * What the coordinator asks of every part. Each order has a number that rises through the run, and
 * a part answers each with one {@link PartReport} of that number.
 */
public sealed interface Order {
  int number();

  /** Drop whatever is under way, and start over with the nodes of a new epoch. */
  record Begin(int number, Epoch epoch) implements Order {}

  /** Run a round, counted from 1 in each epoch; add a sample of the estimates if asked. */
  record Round(int number, int round, Steps steps, boolean sample) implements Order {}

  /** Drop whatever is under way, and report every node's latest estimate. */
  record Halt(int number) implements Order {}

  /** A fault: these nodes lose their state, and come back unless it is for good. */
  record Crash(int number, BitSet nodes, boolean forGood) implements Order {}

  /** A fault: for this long, no message passes between these nodes and the rest. */
  record Cut(int number, BitSet side, long micros) implements Order {}
}
