package org.mixloc.engine;

/**
 * Nodes died, joined, or lost their state beyond catching up. The message says what happened, in a
 * few words.
 */
public final class StateLost extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StateLost(String event) {
    super(event);
  }
}
