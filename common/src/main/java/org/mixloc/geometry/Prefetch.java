package org.mixloc.geometry;

import org.jspecify.annotations.Nullable;

/**
 * Brings arrays into the processor's cache. Each node takes its turn after all the others, and
 * finds its memory cold. Reads that stand side by side then wait together, where the work proper
 * would wait for each in turn. Java has no instruction for this, so numbers are read and their sum
 * is kept.
 */
public final class Prefetch {
  private static final int WORDS_A_LINE = 8;

  @SuppressWarnings("unused") // It only keeps the compiler from dropping the reads.
  private static volatile double kept;

  private Prefetch() {}

  /** Reads a number in each cache line. */
  public static double of(double[] words) {
    double sum = 0;
    for (int at = words.length - 1; at >= 0; at -= WORDS_A_LINE) {
      sum += words[at];
    }
    return sum;
  }

  public static double of(float[] words) {
    float sum = 0;
    for (int at = words.length - 1; at >= 0; at -= 2 * WORDS_A_LINE) {
      sum += words[at];
    }
    return sum;
  }

  /** Reads each object's header, and both ends of an array. Nothing is kept, so any thread may. */
  public static double of(@Nullable Object[] objects, int from, int to) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      if (objects[at] instanceof double[] words && words.length > 0) {
        sum += words[words.length - 1];
      }
    }
    return sum;
  }

  /** Takes the sum of what was read. */
  public static void keep(double sum) {
    if (sum == Double.MAX_VALUE) {
      kept = sum;
    }
  }
}
