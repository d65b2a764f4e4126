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

  /** Reads each object's header. Nothing is kept, so any thread may. */
  public static double of(@Nullable Object[] objects, int from, int to) {
    // The fewer instructions lie between the reads, the more are under way at once.
    int arrays = 0;
    int at = from;
    for (; at + 4 <= to; at += 4) {
      arrays +=
          read(objects[at]) + read(objects[at + 1]) + read(objects[at + 2]) + read(objects[at + 3]);
    }
    for (; at < to; at++) {
      arrays += read(objects[at]);
    }
    return arrays;
  }

  private static int read(@Nullable Object object) {
    return object instanceof double[] ? 1 : 0;
  }

  /** Takes the sum of what was read. */
  public static void keep(double sum) {
    if (sum == Double.MAX_VALUE) {
      kept = sum;
    }
  }
}
