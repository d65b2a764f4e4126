package org.mixloc.api;

/** Counts of node-to-node messages, however they were batched. */
public interface Traffic {
  long sent();

  /** Those that crossed from one JVM to another. */
  long remote();

  /** Those that the fault model destroyed. */
  long lost();

  /** Those that the transport dropped although no fault asked for it. */
  long dropped();

  /** The size of what was sent, as it would be on the wire. */
  long bytes();
}
