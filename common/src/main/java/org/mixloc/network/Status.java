package org.mixloc.network;

import java.util.Locale;

/** The verdict on one node. */
public enum Status {
  /** Its position was given. */
  ANCHOR,
  /** The data fix it, and the method converged. */
  LOCALIZED,
  /** Several distinct places fit equally; the position is one of them. */
  AMBIGUOUS,
  /** The run stopped early; the position is the latest estimate. */
  UNCONVERGED,
  /** The data, or the chosen method, leave it free; it has no position. */
  UNLOCALIZED;

  /** The name used in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
