package org.mixloc.stage.trial;

/** What a tie between two sets of positions means. */
public enum Ambiguity {
  /** Nothing yet: the trial only looks for a better fit. */
  NONE,
  /** The nodes that moved have another place. */
  FLIP,
  /** The network has a mirror image. */
  MIRROR
}
