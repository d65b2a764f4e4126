package org.mixloc.network;

import java.util.Locale;

/** What is known of the axes in which a node measures vectors. */
public enum Axes {
  /** Right-handed, and turned in any way. */
  OWN,
  /** z is up, and the heading is unknown. */
  LEVEL,
  /** Those of the anchors. */
  WORLD;

  /** The name used in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return label();
  }
}
