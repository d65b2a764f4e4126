package org.mixloc.protocol;

import java.util.List;

/**
 * What nodes report of one step: a record of bounded size that adds up. The coordinator sees only
 * an island's total, and the root of a region only the region's.
 */
public interface Reduction<S extends Reduction<S>> {
  S plus(S other);

  /** Adds these in their order. A sum that grows as it is added up does better in one go. */
  @SuppressWarnings("unchecked") // A sum's type parameter is its own type.
  default S plusAll(List<S> others) {
    S total = (S) this;
    for (S other : others) {
      total = total.plus(other);
    }
    return total;
  }

  /** Adds up one or more sums that came from the same step. */
  @SuppressWarnings({"unchecked", "rawtypes"})
  static Reduction<?> total(List<? extends Reduction<?>> sums) {
    return sums.size() == 1
        ? sums.get(0)
        : ((Reduction) sums.get(0)).plusAll(sums.subList(1, sums.size()));
  }

  /** Adds two sums that came from the same step. */
  @SuppressWarnings({"unchecked", "rawtypes"})
  static Reduction<?> add(Reduction<?> first, Reduction<?> second) {
    return ((Reduction) first).plus((Reduction) second);
  }

  /** Adds number by number; an empty array stands for zeros. */
  static double[] add(double[] first, double[] second) {
    if (first.length == 0 || second.length == 0) {
      return first.length == 0 ? second : first;
    }
    double[] both = new double[first.length];
    for (int at = 0; at < both.length; at++) {
      both[at] = first[at] + second[at];
    }
    return both;
  }
}
