package org.mixloc.protocol;

import java.util.Arrays;

/** The sums of bounded size that nodes report: numbers added by index, and one highest bid. */
public class Tally {
  private static final double[] NO_SUMS = {};

  private double[] sums = NO_SUMS;
  private double highestBid = Double.NEGATIVE_INFINITY;
  private int bidder = -1;

  public final void add(int index, double value) {
    reserve(index + 1)[index] += value;
  }

  /** The live array of sums, at least this long, for adding several at once. */
  public final double[] reserve(int length) {
    if (sums.length < length) {
      sums = Arrays.copyOf(sums, length);
    }
    return sums;
  }

  /** Enters the auction of this round. Among equal bids the lowest node number wins. */
  public final void bid(int node, double bid) {
    if (bid > highestBid || (bid == highestBid && node < bidder)) {
      highestBid = bid;
      bidder = node;
    }
  }

  public final void addAll(Tally other) {
    double[] mine = reserve(other.sums.length);
    for (int index = 0; index < other.sums.length; index++) {
      mine[index] += other.sums[index];
    }
    if (other.bidder >= 0) {
      bid(other.bidder, other.highestBid);
    }
  }

  public final double sum(int index) {
    return index < sums.length ? sums[index] : 0;
  }

  /** A sum of ones. */
  public final int count(int index) {
    return (int) sum(index);
  }

  public final double highestBid() {
    return highestBid;
  }

  /** The node with the highest bid, or −1. */
  public final int bidder() {
    return bidder;
  }
}
