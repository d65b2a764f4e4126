package org.mixloc.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.verdict.Verdict;

/**
 * A node's final result.
 *
 * @param node its number
 * @param verdict its status, with the reason
 * @param position relative to the run's origin; null if it has none
 * @param sigma the predicted root-mean-square error, or NaN
 * @param rejected those of its own rows that it left out
 */
public record Outcome(
    int node, Verdict verdict, @Nullable Point position, double sigma, List<Rejection> rejected) {

  /** A result with no sigma and no rejected rows. */
  public Outcome(int node, Verdict verdict, @Nullable Point position) {
    this(node, verdict, position, Double.NaN, List.of());
  }

  /** A rejected row, with measured minus fitted in the reading's own unit. */
  public record Rejection(Kind kind, int to, int to2, int line, double residual) {}
}
