package org.mixloc.plugin;

/** One of the nodes that a row names. */
public enum End {
  /** The node that measured it. */
  FROM,
  TO,
  /** The second target, of a kind that has two. */
  TO2
}
