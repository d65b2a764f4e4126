package org.mixloc.api;

/** The bias that a run took off the distances: measured = scale · true + offset. */
public interface FoundBias {
  /** A length; 0 if none was found. */
  double offset();

  /** A factor; 1 if none was found. */
  double scale();

  /** Whether each radio had an offset of its own as well. */
  boolean perRadio();
}
