package org.mixloc.stage;

/** How well a small island works out its covariances at the final fit. */
public enum CovarianceChoice {
  /** It keeps the few samples that the audit went by. */
  ROUGH,
  /** It draws as many samples as put every sigma within about a tenth. */
  AUTO,
  /** Exactly or, with many nodes, to a few per cent. */
  FINE
}
