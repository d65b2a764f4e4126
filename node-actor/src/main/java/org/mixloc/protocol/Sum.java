package org.mixloc.protocol;

/**
 * What nodes report of one step: a record of bounded size that adds up. The coordinator sees only
 * an island's total, and the root of a region only the region's.
 */
public interface Sum<S extends Sum<S>> {
  S plus(S other);

  /** Adds two sums that came from the same step. */
  @SuppressWarnings({"unchecked", "rawtypes"})
  static Sum<?> add(Sum<?> first, Sum<?> second) {
    return ((Sum) first).plus((Sum) second);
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
