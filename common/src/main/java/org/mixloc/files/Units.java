package org.mixloc.files;

/** Catches lengths and angles in the wrong unit. */
final class Units {
  static final String PROJECT =
      "project the anchors to x,y in the unit of the ranges, such as UTM metres";

  private Units() {}
}
