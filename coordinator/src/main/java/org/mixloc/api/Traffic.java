package org.mixloc.api;

/** Counts of messages, however they were batched. All but the control traffic are between nodes. */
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

  /** The bytes that the busiest node sent. */
  default long mostBytes() {
    return 0;
  }

  /** The orders that nodes took from whoever leads the run, and the reports that they gave. */
  default long control() {
    return 0;
  }

  default long controlBytes() {
    return 0;
  }
}
