package org.mixloc.network;

import java.util.Locale;

/** Which way a file's azimuths run, seen from above. */
public enum Azimuth {
  /** From x toward y, as in mathematics. */
  COUNTER_CLOCKWISE,
  /** From y (north) toward x (east), as a compass or a theodolite counts. */
  CLOCKWISE;

  /** The name used on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public String toString() {
    return label();
  }
}
