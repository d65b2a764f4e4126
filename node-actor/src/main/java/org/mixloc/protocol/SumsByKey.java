package org.mixloc.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Sums of any type that add up key by key.
 *
 * @param keys whole numbers, in rising order
 * @param sums in that order
 */
public record SumsByKey(double[] keys, List<Reduction<?>> sums) implements Reduction<SumsByKey> {
  public static final SumsByKey NONE = new SumsByKey(new double[0], List.of());

  public static SumsByKey of(double key, Reduction<?> sum) {
    return new SumsByKey(new double[] {key}, List.of(sum));
  }

  /** The sum under this key, if any node reported one. */
  public Optional<Reduction<?>> find(double key) {
    int rank = Arrays.binarySearch(keys, key);
    return rank < 0 ? Optional.empty() : Optional.of(sums.get(rank));
  }

  @Override
  public SumsByKey plus(SumsByKey other) {
    return plusAll(List.of(other));
  }

  @Override
  public SumsByKey plusAll(List<SumsByKey> others) {
    SortedKeys all = new SortedKeys();
    all.addAll(keys);
    others.forEach(other -> all.addAll(other.keys));
    List<List<Reduction<?>>> shares = new ArrayList<>();
    while (shares.size() < all.size()) {
      shares.add(new ArrayList<>());
    }
    addTo(shares, all);
    others.forEach(other -> other.addTo(shares, all));
    return new SumsByKey(
        all.toArray(), shares.stream().<Reduction<?>>map(Reduction::total).toList());
  }

  private void addTo(List<List<Reduction<?>>> shares, SortedKeys all) {
    for (int rank = 0; rank < keys.length; rank++) {
      shares.get(all.rankOf(keys[rank])).add(sums.get(rank));
    }
  }
}
