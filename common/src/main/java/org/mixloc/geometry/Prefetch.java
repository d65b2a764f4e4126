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

  /** Reads each object's header, and nothing that it holds. So any thread may do this. */
  public static double of(@Nullable Object[] objects, int from, int to) {
    int sum = 0;
    for (int at = from; at < to; at++) {
      sum += objects[at] instanceof Prefetch ? 1 : 0;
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
