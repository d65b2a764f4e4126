package org.mixloc.engine;

/** Nodes lost their state, died or joined. The message says what happened, in a few words. */
public final class StateLost extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StateLost(String event) {
    super(event);
  }
}
