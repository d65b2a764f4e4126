package org.mixloc.protocol;

import java.util.SplittableRandom;
import org.mixloc.network.Point;

/** Random numbers that depend on their keys alone, and so not on the order of events. */
public final class Mixer {
  private Mixer() {}

  public static long mix(long seed, long first, long second) {
    return scramble(scramble(scramble(seed) + first) + second);
  }

  /** A number from 0 up to but not including 1. */
  public static double uniform(long seed, long first, long second) {
    return (mix(seed, first, second) >>> 11) * 0x1.0p-53;
  }

  /** A point of the cube from −1 to 1, or of the square in 2-D. */
  public static Point inCube(SplittableRandom random, int dimension) {
    return new Point(
        2 * random.nextDouble() - 1,
        2 * random.nextDouble() - 1,
        dimension == 3 ? 2 * random.nextDouble() - 1 : 0);
  }

  private static long scramble(long key) {
    return new SplittableRandom(key).nextLong();
  }
}
