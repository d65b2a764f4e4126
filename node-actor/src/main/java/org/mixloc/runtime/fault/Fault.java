package org.mixloc.runtime.fault;

import java.util.Locale;

/** The kinds of fault, each with the form that it takes in {@code --faults}. */
public enum Fault {
  LOSS("0.2"),
  BURST("0.2:10"),
  DELAY("1ms..20ms"),
  TAIL("5ms"),
  DUPLICATE("0.05"),
  SLOW("0.1:50ms"),
  SWITCH("0.3:100ms"),
  CUT("n3/n4@20..80"),
  PARTITION("0.3:2s@20"),
  RESTART("0.05@20"),
  DIE("0.05@20"),
  JOIN("0.05@20"),
  KILL_JVM("1@20"),
  CHURN("0.05:1s"),
  BANDWIDTH("250kbit"),
  BROADCAST(""),
  DUTY("0.1:1s"),
  UPLINK("20ms"),
  CLOCK("0.2:500ms");

  private final String example;

  Fault(String example) {
    this.example = example;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A valid term of this kind. */
  public String example() {
    return example.isEmpty() ? label() : label() + "=" + example;
  }

  /** Whether it loses, delays or doubles messages between nodes. */
  public boolean onLinks() {
    return compareTo(PARTITION) <= 0;
  }

  /** Whether it strikes once, at a round. */
  boolean isEvent() {
    return compareTo(PARTITION) >= 0 && compareTo(KILL_JVM) <= 0;
  }
}
