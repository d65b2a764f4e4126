package org.mixloc.stage.errors;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * An island's residuals, by group of rows, sign and size. A bin spans a factor of two in z².
 *
 * @param bins those that hold any, in the order of their keys
 */
record Histogram(List<Bin> bins) implements Reduction<Histogram> {
  /** Bins span z² from this power of two to its inverse. */
  private static final int LEAST_EXPONENT = -60;

  /**
   * Some rows of one group.
   *
   * @param tooLong whether they are ranges that are too long
   * @param squares the sum of their z², with the group's scale taken out
   */
  record Bin(int group, boolean tooLong, int exponent, double rows, double squares) {
    int key() {
      return (2 * group + (tooLong ? 1 : 0)) * 256 + exponent - LEAST_EXPONENT;
    }

    Bin plus(Bin other) {
      return new Bin(group, tooLong, exponent, rows + other.rows, squares + other.squares);
    }

    double meanSquare() {
      return squares / rows;
    }
  }

  /** Sorts the rows that the last linearisation counted. */
  record Take(Weighting weighting) implements AutoStep<Histogram> {
    @Override
    public Histogram take(NodeState node, Inbox mail, Outbox out) {
      Residuals residuals = node.residuals(weighting);
      Factors factors = node.factors();
      SortedMap<Integer, Bin> bins = new TreeMap<>();
      for (int row = 0; row < factors.size(); row++) {
        if (residuals.isActive(row) && node.showsNoise(row)) {
          double scale = weighting.scales()[factors.group(row)];
          double squared = residuals.squared(row) * scale * scale;
          int exponent =
              Math.max(LEAST_EXPONENT, Math.min(-LEAST_EXPONENT, Math.getExponent(squared)));
          Bin bin =
              new Bin(
                  factors.group(row),
                  residuals.side(row) > 0,
                  exponent,
                  factors.share(row),
                  factors.share(row) * squared);
          bins.merge(bin.key(), bin, Bin::plus);
        }
      }
      return new Histogram(List.copyOf(bins.values()));
    }

    @Override
    public Histogram none() {
      return new Histogram(List.of());
    }
  }

  @Override
  public Histogram plus(Histogram other) {
    List<Bin> both = new ArrayList<>(bins.size() + 4);
    int next = 0;
    for (Bin bin : other.bins) {
      while (next < bins.size() && bins.get(next).key() < bin.key()) {
        both.add(bins.get(next++));
      }
      both.add(
          next < bins.size() && bins.get(next).key() == bin.key()
              ? bins.get(next++).plus(bin)
              : bin);
    }
    both.addAll(bins.subList(next, bins.size()));
    return new Histogram(both);
  }

  /**
   * The sign test, at four deviations. Many blocked ranges stretch a fit, and leave the rest short.
   */
  boolean isLopsided() {
    List<Bin> ranges =
        bins.stream().filter(bin -> Weighting.modelOf(bin.group()).isRange()).toList();
    double excess =
        ranges.stream().mapToDouble(bin -> bin.tooLong() ? bin.rows() : -bin.rows()).sum();
    return excess * excess > Thresholds.TIE * ranges.stream().mapToDouble(Bin::rows).sum();
  }

  List<Bin> of(int group) {
    return bins.stream().filter(bin -> bin.group() == group).toList();
  }
}
