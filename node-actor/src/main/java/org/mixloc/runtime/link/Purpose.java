package org.mixloc.runtime.link;

/** What a node-to-node message is for. */
public enum Purpose {
  /** A node's message of one round; its version is the round, or the {@link Resender}'s. */
  ROUND,
  /** The acknowledgement of such a message, sent only where links have faults. */
  RECEIPT,
  /** A free-running node's state; a higher version replaces a lower one. */
  STATE
}
