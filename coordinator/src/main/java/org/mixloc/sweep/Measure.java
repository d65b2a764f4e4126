package org.mixloc.sweep;

import java.util.Locale;

/** The numbers recorded for each run, in the order of their columns. */
public enum Measure {
  FREE_NODES("Free nodes"),
  LOCALIZED_SHARE("Share localized"),
  RMSE("RMSE"),
  MAX_ERROR("Largest error"),
  BOUND("Cramér–Rao bound"),
  ROUNDS("Rounds"),
  MESSAGES("Messages"),
  REMOTE_MESSAGES("Messages between JVMs"),
  LOST_MESSAGES("Messages lost"),
  BYTES("Bytes sent"),
  SECONDS("Real time, s"),
  VIRTUAL_SECONDS("Virtual time, s"),
  HEAP_BYTES("Live heap, bytes"),
  MOST_BYTES("Bytes of the busiest node"),
  CONTROL("Orders and reports"),
  CONTROL_BYTES("Bytes of orders and reports");

  private final String label;

  Measure(String label) {
    this.label = label;
  }

  /** The name used in files. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name used on plots. */
  public String label() {
    return label;
  }
}
