package org.mixloc.factor;

import java.util.List;
import org.mixloc.verdict.Thresholds;

/**
 * The errors that lie outside the normal core, as far as the data have shown any.
 *
 * @param byGroup one for each {@link Weighting#group}; empty if no group has a tail
 * @param share of all the rows
 */
public record Tails(List<Tail> byGroup, double share) {
  public static final Tails NONE = new Tails(List.of(), 0);

  /**
   * One group's tail. A row's error is as likely from the tail as from the core where its z² is the
   * cap.
   *
   * @param longCap for a range that is too long
   * @param cap for every other error
   * @param width of the tail's Cauchy density, in sigmas of the core
   * @param shortCost by how much in χ² a range that is far too short is rarer than one as much too
   *     long
   */
  public record Tail(double longCap, double cap, double width, double shortCost) {
    /** Data that show no tail may still hold a rare gross error, of any size. */
    public static final Tail RARE =
        new Tail(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Contamination.RARE.width(), 0);

    public boolean isOneSided() {
      return longCap < cap;
    }
  }

  public boolean isEmpty() {
    return byGroup.isEmpty();
  }

  public Tail of(int group) {
    return byGroup.isEmpty() ? Tail.RARE : byGroup.get(group);
  }

  public boolean isOneSided() {
    return byGroup.stream().anyMatch(Tail::isOneSided);
  }

  /** The most that a short range costs beyond a long one, in any group. */
  public double shortCost() {
    return byGroup.stream().mapToDouble(Tail::shortCost).max().orElse(0);
  }

  /** The least that it costs, in χ², to call one more row an outlier. */
  public double leastCap() {
    double least = Thresholds.outlier(1);
    for (Tail tail : byGroup) {
      least = Math.min(least, tail.longCap());
    }
    return least;
  }
}
