package org.mixloc.protocol;

/** One kind of round in a method. Each method lists its own in an enum. */
public interface Step {
  /** Which nodes take part in a round. */
  enum Reach {
    /** Every node that is present. */
    EVERYONE,
    /** Nodes that have mail, and those that asked to stay awake. */
    AWAKE,
    /** Every node; afterwards the nodes go on updating at their own pace, with no barrier. */
    FREE_RUNNING
  }

  int ordinal();

  Reach reach();
}
