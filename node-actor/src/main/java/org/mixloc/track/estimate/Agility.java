package org.mixloc.track.estimate;

import java.util.Arrays;
import org.mixloc.geometry.Elementary;
import org.mixloc.track.filter.MotionModes;

/** Learns how a node moves: how hard its hardest mode must be, and how often it is in each. */
final class Agility {
  /** The modes are so many, each this many times as hard as the one before. */
  private static final int MODES = 4;

  static final double MODE_RATIO = 6;

  /** How often a second a node is expected to draw its mode anew. */
  private static final double SWITCH_RATE = 0.3;

  /** Its shares of the modes are those of this long, but for a share that is spread evenly. */
  private static final double SHARE_SECONDS = 20;

  private static final double EVEN_SHARE = 0.1;

  /** The modes are made harder while a node spends more than this share of its time in the last. */
  private static final double HARD_SHARE = 0.3;

  private static final double HARDENING_SECONDS = 3;
  private static final double MOST_HARDENING = 100;

  private final double seconds;
  private final double[] shares = new double[MODES];
  private double hardening = 1;

  /** For steps of so many seconds. */
  Agility(double seconds) {
    this.seconds = seconds;
    Arrays.fill(shares, 1.0 / MODES);
  }

  /** The acceleration of its hardest mode, if that is this at first. */
  double hardest(double usual) {
    return hardening * usual;
  }

  MotionModes modes(double usual) {
    double acceleration = hardest(usual);
    double[] densities = new double[MODES];
    double[] expected = new double[MODES];
    for (int mode = MODES - 1; mode >= 0; mode--) {
      densities[mode] = acceleration * acceleration;
      expected[mode] = (1 - EVEN_SHARE) * shares[mode] + EVEN_SHARE / MODES;
      acceleration /= MODE_RATIO;
    }
    return new MotionModes(densities, expected, 1 - Elementary.exp(-SWITCH_RATE * seconds));
  }

  /** Takes the chances of the modes at a step. */
  void learn(double[] chances) {
    double gain = seconds / (seconds + SHARE_SECONDS);
    Arrays.setAll(shares, mode -> shares[mode] + gain * (chances[mode] - shares[mode]));
    double change =
        Elementary.exp(
            (chances[MODES - 1] - HARD_SHARE) * Math.min(1, seconds / HARDENING_SECONDS));
    hardening = Math.max(1, Math.min(MOST_HARDENING, hardening * change));
  }
}
