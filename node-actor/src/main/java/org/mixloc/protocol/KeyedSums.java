package org.mixloc.protocol;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs of numbers of one width that add up key by key, such as one run for each group of nodes.
 *
 * @param keys whole numbers, in rising order
 * @param values the runs, in that order
 */
public record KeyedSums(double[] keys, double[] values) implements Sum<KeyedSums> {
  public static final KeyedSums NONE = new KeyedSums(new double[0], new double[0]);

  public static KeyedSums of(double key, double... run) {
    return new KeyedSums(new double[] {key}, run);
  }

  public int size() {
    return keys.length;
  }

  /** The run of the key of this rank. */
  public double[] run(int rank) {
    int width = values.length / keys.length;
    return Arrays.copyOfRange(values, rank * width, (rank + 1) * width);
  }

  @Override
  public KeyedSums plus(KeyedSums other) {
    return plusAll(List.of(other));
  }

  @Override
  public KeyedSums plusAll(List<KeyedSums> others) {
    Map<Double, double[]> totals = new HashMap<>();
    addTo(totals);
    others.forEach(other -> other.addTo(totals));
    double[] sorted = totals.keySet().stream().mapToDouble(key -> key).sorted().toArray();
    int width = totals.isEmpty() ? 0 : totals.values().iterator().next().length;
    double[] runs = new double[width * sorted.length];
    totals.forEach(
        (key, run) ->
            System.arraycopy(run, 0, runs, width * Arrays.binarySearch(sorted, key), width));
    return new KeyedSums(sorted, runs);
  }

  private void addTo(Map<Double, double[]> totals) {
    for (int rank = 0, at = 0; rank < keys.length; rank++) {
      double[] total =
          totals.computeIfAbsent(keys[rank], key -> new double[values.length / keys.length]);
      for (int word = 0; word < total.length; word++) {
        total[word] += values[at++];
      }
    }
  }
}
