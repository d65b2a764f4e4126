package org.mixloc.track;

/**
 * A node's equations are linear between two linearisations, so it solves them for several
 * right-hand sides at once. Each is a lane of its state and of its messages.
 */
final class Lane {
  /** The state that fits the readings as they are. */
  static final int MEAN = 0;

  /**
   * The first of the twins. A twin sees only made-up errors of the readings and of the motion, so
   * it is a sample of the mean's own error, under the same losses and delays.
   */
  static final int TWIN = 1;

  static final int TWINS = 2;

  /** What the mean gains when every range is one unit too long. */
  static final int OFFSET = TWIN + TWINS;

  /** What it gains when every range is too long by its own length. */
  static final int SCALE = OFFSET + 1;

  static final int WITHOUT_BIAS = OFFSET;
  static final int WITH_BIAS = SCALE + 1;

  private Lane() {}

  /** A made-up error of variance one, from one bit. */
  static double sign(long bits, int index) {
    return 2 * (bits >>> index & 1) - 1;
  }
}
