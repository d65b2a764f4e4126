package org.mixloc.protocol;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Sums of any type that add up key by key.
 *
 * @param keys whole numbers, in rising order
 * @param sums in that order
 */
public record SumsByKey(double[] keys, List<Sum<?>> sums) implements Sum<SumsByKey> {
  public static final SumsByKey NONE = new SumsByKey(new double[0], List.of());

  public static SumsByKey of(double key, Sum<?> sum) {
    return new SumsByKey(new double[] {key}, List.of(sum));
  }

  /** The sum under this key, if any node reported one. */
  public Optional<Sum<?>> find(double key) {
    int rank = Arrays.binarySearch(keys, key);
    return rank < 0 ? Optional.empty() : Optional.of(sums.get(rank));
  }

  @Override
  public SumsByKey plus(SumsByKey other) {
    return plusAll(List.of(other));
  }

  @Override
  public SumsByKey plusAll(List<SumsByKey> others) {
    Map<Double, List<Sum<?>>> shares = new HashMap<>();
    addTo(shares);
    others.forEach(other -> other.addTo(shares));
    double[] sorted = shares.keySet().stream().mapToDouble(key -> key).sorted().toArray();
    return new SumsByKey(
        sorted,
        Arrays.stream(sorted)
            .<Sum<?>>mapToObj(key -> Sum.total(requireNonNull(shares.get(key))))
            .toList());
  }

  private void addTo(Map<Double, List<Sum<?>>> shares) {
    for (int rank = 0; rank < keys.length; rank++) {
      shares.computeIfAbsent(keys[rank], key -> new ArrayList<>()).add(sums.get(rank));
    }
  }
}
