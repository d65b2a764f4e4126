package org.mixloc.api;

/** Where the network lies against a flat set of anchors: by z, or by y in 2-D. */
public enum Side {
  UNKNOWN,
  ABOVE,
  BELOW
}
