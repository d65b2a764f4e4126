package org.mixloc.protocol;

import java.util.Arrays;
import java.util.List;

/**
 * Runs of numbers of one width that add up key by key, such as one run for each group of nodes.
 *
 * @param keys whole numbers, in rising order
 * @param values the runs, in that order
 */
public record KeyedSums(double[] keys, double[] values) implements Reduction<KeyedSums> {
  public static final KeyedSums NONE = new KeyedSums(new double[0], new double[0]);

  public static KeyedSums of(double key, double... run) {
    return new KeyedSums(new double[] {key}, run);
  }

  public int size() {
    return keys.length;
  }

  /** The run of the key of this rank. */
  public double[] run(int rank) {
    return Arrays.copyOfRange(values, rank * width(), (rank + 1) * width());
  }

  @Override
  public KeyedSums plus(KeyedSums other) {
    return plusAll(List.of(other));
  }

  @Override
  public KeyedSums plusAll(List<KeyedSums> others) {
    SortedKeys all = new SortedKeys();
    all.addAll(keys);
    int width = width();
    for (KeyedSums other : others) {
      all.addAll(other.keys);
      width = Math.max(width, other.width());
    }
    double[] totals = new double[width * all.size()];
    addTo(totals, all);
    others.forEach(other -> other.addTo(totals, all));
    return new KeyedSums(all.toArray(), totals);
  }

  private int width() {
    return keys.length == 0 ? 0 : values.length / keys.length;
  }

  private void addTo(double[] totals, SortedKeys all) {
    int width = width();
    for (int rank = 0, at = 0; rank < keys.length; rank++) {
      for (int word = width * all.rankOf(keys[rank]), end = word + width; word < end; word++) {
        totals[word] += values[at++];
      }
    }
  }
}
