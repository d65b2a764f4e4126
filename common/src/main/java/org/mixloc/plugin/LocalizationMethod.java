package org.mixloc.plugin;

import java.util.Map;

/**
 * A way for nodes to find their positions. It is found by {@link java.util.ServiceLoader}, and
 * {@code --method} then takes its name. One object serves all nodes on many threads, so whatever a
 * node remembers belongs in its {@link Program}.
 *
 * <p>A run ends when every free node has given a status other than {@code UNCONVERGED}.
 */
public interface LocalizationMethod {
  /**
   * What runs on one node. No two calls overlap. It may take chance only from {@link
   * LocalNode#random}, or a seed will not fix the result, nor a restarted node catch up.
   */
  @FunctionalInterface
  interface Program {
    /** Called once a round; in an asynchronous method, at the start and whenever mail has come. */
    void step();

    /** Called when the time of {@link LocalNode#setTimer} has passed. */
    default void onTimer() {}
  }

  /** Lower-case letters, digits, {@code _} and {@code -}. */
  String name();

  /** The keys that {@code --set} may give, each with its default. */
  default Map<String, Double> parameters() {
    return Map.of();
  }

  /**
   * Whether nodes run on messages and timers. A message may then be lost or give way to a newer
   * one, and a restarted node gets a new program. In rounds every message arrives, there are sums,
   * and a restarted node catches up unseen.
   */
  default boolean isAsynchronous() {
    return false;
  }

  /** Makes a node's program. Only that program's calls may read mail, send, add or set a timer. */
  Program start(LocalNode node);
}
