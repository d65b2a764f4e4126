package org.mixloc.sweep;

import java.util.Locale;

/** What a run's error can be plotted against. */
public enum Cost {
  ROUNDS("Rounds"),
  TIME("Time on the engine's clock, s"),
  MESSAGES("Messages, with orders and reports"),
  BYTES("Bytes, with orders and reports");

  private final String label;

  Cost(String label) {
    this.label = label;
  }

  /** The name used in files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name used on plots. */
  public String label() {
    return label;
  }

  public double at(CurvePoint point) {
    return switch (this) {
      case ROUNDS -> (double) point.round();
      case TIME -> point.clockSeconds();
      case MESSAGES -> (double) (point.messages() + point.control());
      case BYTES -> (double) (point.bytes() + point.controlBytes());
    };
  }
}
