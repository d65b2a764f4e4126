package org.mixloc.api;

import java.util.Locale;

/** What drives the nodes' protocol. */
public enum Engine {
  /** Pekko, one actor a node, in real time. */
  ACTORS,
  /** One thread under a virtual clock; a seed fixes every byte of the result. */
  SIM;

  /** The name used in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
