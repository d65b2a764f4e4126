package org.mixloc.api;

/** One JVM of a run. */
public interface Jvm {
  long pid();

  /** How many nodes it hosted at the end; none if it was lost. */
  int nodes();

  /** How many messages its nodes sent. */
  long sent();
}
