package org.mixloc.track;

import java.util.Arrays;
import org.mixloc.geometry.Symmetric3;

/**
 * The layout of what some rows say of one node's position at one time: a Gaussian in information
 * form. It does not depend on where that node now believes itself, so a late one is still true.
 */
final class Pull {
  static final int STEP = 0;

  /** The time less the step, from −1 to 0. */
  static final int OFFSET = 1;

  /** How many rows it comes from, and how many of those the gate shut out. */
  static final int ROWS = 2;

  static final int SHUT_OUT = 3;

  /**
   * 1 if it is on the position less that of the neighbour whom it comes with. Such a pull stays the
   * same while both move, so nothing but their beliefs has to be worked out again.
   */
  static final int RELATIVE = 4;

  /** A {@link Symmetric3}. */
  static final int PRECISION = 5;

  /** Each lane's information vector. */
  static final int INFORMATION = PRECISION + Symmetric3.SIZE;

  private Pull() {}

  static int size(TrackSetup setup) {
    return INFORMATION + setup.lanes() * setup.axes();
  }

  /** One run of pulls after another. */
  static double[] join(double[] first, double[] second) {
    if (first.length == 0) {
      return second;
    }
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
