package org.mixloc.api;

import java.util.Locale;

/** How the nodes find their positions. */
public enum Method {
  /** A start that needs no guess, then maximum likelihood, with a sigma and a verdict a node. */
  AUTO,
  /** The paper's continuous law, discretised and asynchronous. */
  LAW,
  /** The paper's Algorithm 4: a wave that spreads from the anchors. */
  SEQUENTIAL;

  /** The name used in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
