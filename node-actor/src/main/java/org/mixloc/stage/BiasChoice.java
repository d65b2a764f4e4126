package org.mixloc.stage;

/** Which bias of the ranges is sought. */
public enum BiasChoice {
  /** Whatever the data show. */
  AUTO,
  NONE,
  OFFSET,
  SCALE,
  /** A shared offset, and one of each radio about it. */
  RADIO
}
