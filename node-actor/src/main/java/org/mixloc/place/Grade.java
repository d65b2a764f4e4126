package org.mixloc.place;

/** How firmly the loci fix a node, from worst to best. */
public enum Grade {
  /** They leave it a curve or more to move on, or it fits too few of them. */
  LOOSE,
  /** Several distinct places fit. */
  TIED,
  /** A search found one place that fits, and no other. */
  UNIQUE,
  /** So many loci from all sides agree that there can be no other place. */
  RICH
}
