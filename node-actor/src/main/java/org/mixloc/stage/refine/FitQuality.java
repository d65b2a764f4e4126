package org.mixloc.stage.refine;

/** What the residuals of a whole island say about its fit. */
public enum FitQuality {
  /** As the given sigmas promise, or exact. */
  AS_PROMISED,
  /** There are no sigmas to hold it against. */
  UNCHECKED,
  /** Worse than the given sigmas promise. */
  WORSE
}
