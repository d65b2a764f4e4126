package org.mixloc.api;

import org.mixloc.network.Kind;

/** A measurement that the run rejected. */
public interface Outlier {
  String from();

  String to();

  /** The second neighbour of an angle or a ratio; else empty. */
  String to2();

  Kind kind();

  /** The kind's name in files, which for {@link Kind#PLUGIN} is the plug-in's. */
  default String kindName() {
    return kind().label();
  }

  /** The row's line in its file, or its ordinal in a network built in code. */
  int line();

  /** Measured minus fitted, in the reading's unit (radians for angles); a length for vectors. */
  double residual();
}
