package org.mixloc.analysis.theory;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.analysis.Layout;
import org.mixloc.analysis.algebra.Lanczos;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;

/**
 * Lemma 3, and the bound on the linear solution's error under noise.
 *
 * <p>From M̄_ff (p̂ − p) = −ΔM_fa (p_a − o) − ΔM_ff (p_f − o), for any origin o, the error is at
 * most the right side's length over M̄_ff's smallest singular value, which is at least λ_min(M_ff)
 * − ‖ΔM_ff‖. The paper divides by ‖I + M_ff⁻¹ΔM_ff‖ ‖M_ff‖, about the largest, and that is no
 * bound.
 *
 * @param smallestEigenvalue λ_min of M_ff without noise
 * @param freeChange ‖ΔM_ff‖
 * @param anchorChange ‖ΔM_fa‖
 * @param origin the o that minimises the bound: a weighted Fermat–Weber point
 * @param cost ‖ΔM_fa‖ Σ_a ‖p_i − o‖ + ‖ΔM_ff‖ Σ_f ‖p_i − o‖ there
 */
public record ErrorBound(
    double smallestEigenvalue, double freeChange, double anchorChange, Point origin, double cost) {
  private static final int MOST_STEPS = 1_000;

  /** The iteration ends when a step gains a smaller share; any origin gives a valid bound. */
  private static final double SETTLED = 1e-12;

  static ErrorBound of(
      Layout layout, Information exact, Information measured, double smallestEigenvalue) {
    double freeChange = Lanczos.normOfDifference(measured.freeFree(), exact.freeFree());
    double anchorChange = Lanczos.normOfDifference(measured.freeAnchor(), exact.freeAnchor());
    // An anchor in no constraint has a column of zeros in both matrices, and adds nothing.
    double[] diagonal = measured.whole().diagonal();
    int[] nodes = IntStream.range(0, diagonal.length).filter(node -> diagonal[node] > 0).toArray();
    List<Point> places = Arrays.stream(nodes).mapToObj(layout::place).toList();
    double[] weights =
        Arrays.stream(nodes)
            .mapToDouble(node -> layout.network().anchor(node) == null ? freeChange : anchorChange)
            .toArray();
    Point origin = fermatWeber(places, weights);
    return new ErrorBound(
        smallestEigenvalue, freeChange, anchorChange, origin, cost(places, weights, origin));
  }

  /** Lemma 3's condition, ‖ΔM_ff‖ < λ_min(M_ff), which keeps the noisy M_ff nonsingular. */
  public boolean lemma3Holds() {
    return freeChange < smallestEigenvalue;
  }

  /** The bound on ‖p̂_f − p_f‖ over all the free nodes; infinite unless Lemma 3 holds. */
  public double bound() {
    return lemma3Holds() ? cost / (smallestEigenvalue - freeChange) : Double.POSITIVE_INFINITY;
  }

  /** The point with the least weighted sum of distances, by Weiszfeld's iteration. */
  static Point fermatWeber(List<Point> places, double[] weights) {
    Point best = Spread.of(places, 3).centroid();
    double least = cost(places, weights, best);
    for (int step = 0; step < MOST_STEPS && least > 0; step++) {
      Point pull = Point.ZERO;
      double stiffness = 0;
      double held = 0;
      for (int index = 0; index < weights.length; index++) {
        Point offset = places.get(index).minus(best);
        pull = pull.plus(offset.unit().times(weights[index]));
        stiffness += offset.norm() > 0 ? weights[index] / offset.norm() : 0;
        held += offset.norm() > 0 ? 0 : weights[index];
      }
      // On one of the places, its weight holds back that much of the pull (Vardi and Zhang).
      best = best.plus(pull.unit().times(Math.max(0, pull.norm() - held) / stiffness));
      double before = least;
      least = cost(places, weights, best);
      if (before - least <= SETTLED * least) {
        break;
      }
    }
    return best;
  }

  private static double cost(List<Point> places, double[] weights, Point origin) {
    return IntStream.range(0, weights.length)
        .mapToDouble(index -> weights[index] * places.get(index).distance(origin))
        .sum();
  }
}
