package org.mixloc.stage;

/** Where the user says that the network lies against flat anchors: by z, or by y in 2-D. */
public enum SideHint {
  UNKNOWN,
  ABOVE,
  BELOW
}
