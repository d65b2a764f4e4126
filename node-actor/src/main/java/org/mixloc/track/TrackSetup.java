package org.mixloc.track;

import org.mixloc.stage.AutoOptions;

/**
 * What every tracking node knows from the start. Nodes count time in steps, and places from the
 * run's origin.
 *
 * @param height of every free node; NaN if it is unknown
 * @param ticks how often in a step a node updates and tells its neighbours
 * @param window how many of the latest steps are open to rows and messages
 * @param beat the steps in ten of the readings' intervals, and at least in a second
 * @param lag the steps by which an estimate waits for later readings
 * @param drift the variance that a step adds to a velocity, on each axis; NaN to have it learnt
 * @param seeksBias whether nodes go on seeking the offset and scale that all ranges share
 */
public record TrackSetup(
    int dimension,
    double height,
    int ticks,
    int window,
    int beat,
    int lag,
    double drift,
    boolean seeksBias,
    AutoOptions auto,
    long seed) {
  /** A tick takes about this long, so slow readings leave time for more of them. */
  private static final double TICK_SECONDS = 0.0125;

  private static final double ROWS_A_WINDOW = 32;
  private static final int LEAST_TICKS = 8;
  private static final int MOST_TICKS = 32;

  static final int LEAST_WINDOW = 4;

  /** A time this share of a step after one still belongs to it, which allows for rounding. */
  private static final double GRACE = 1e-4;

  /** The ticks in a step of this length. */
  public static int ticksIn(double seconds) {
    return (int) Math.max(LEAST_TICKS, Math.min(MOST_TICKS, Math.round(seconds / TICK_SECONDS)));
  }

  /** The step that takes a reading of this time: the first at or after it. */
  public static int stepOf(double time) {
    return (int) Math.ceil(time - GRACE);
  }

  /**
   * The window for nodes that measure so many rows in a step. Neighbours can agree only on what is
   * open, so sparse rows need more steps, and so does a lag; but no more than a beat.
   */
  public static int windowFor(double rowsANode, int lag, int beat) {
    double wanted = Math.max(lag + 1, ROWS_A_WINDOW / rowsANode);
    return (int) Math.max(LEAST_WINDOW, Math.min(wanted, beat + 1));
  }

  /** A step's place in the window, which it hands on to the step that pushes it out. */
  int placeOf(int step) {
    return Math.floorMod(step, window());
  }

  /** The coordinates of a node that are unknown. */
  int axes() {
    return dimension == 3 && Double.isNaN(height) ? 3 : 2;
  }

  /** The numbers in a state: a position, then a velocity. */
  int width() {
    return 2 * axes();
  }

  int lanes() {
    return seeksBias ? Lane.WITH_BIAS : Lane.WITHOUT_BIAS;
  }

  /** The z of a node whose z is no unknown. */
  double level() {
    return Double.isNaN(height) ? 0 : height;
  }

  /** The drift to expect before anything is known: a tenth of a link in a beat. */
  double usualDrift(double reach) {
    return 0.01 * reach * reach / ((double) beat * beat * beat);
  }
}
