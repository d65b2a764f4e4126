package org.mixloc.stage.refine;

import org.mixloc.factor.Jacobian;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.Sightlines;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;

/** One node's rows at its estimate and its latest beacons: their sums and their derivatives. */
final class Linearisation {
  /**
   * What a linearisation hands out. Nobody changes it.
   *
   * @param words a share for each slot, and then the node's own
   */
  record Shares(double[] words, RowSums sums) {}

  private final NodeState node;
  private final Jacobian jacobian;
  private double[] priors;
  private double expectedMisfit;

  Linearisation(NodeState node) {
    this.node = node;
    jacobian = new Jacobian(node.factors(), node.estimate().scalars());
    priors = new double[node.estimate().scalars().values().length];
  }

  Jacobian jacobian() {
    return jacobian;
  }

  /** The precision with which each of the node's scalars is drawn toward zero. */
  double[] priors() {
    return priors;
  }

  /** The share of any node's links that the island's tails would have rejected. */
  double expectedMisfit() {
    return expectedMisfit;
  }

  /** The numbers in one share: a gradient, a diagonal block and the {@link LinkOutliers}. */
  int stride() {
    return jacobian.normalWords() + LinkOutliers.WORDS;
  }

  /** Linearises, and tells the node which of its rows are outliers. */
  Shares renew(Weighting weighting) {
    Sightlines sight = node.sight();
    node.estimate().setLinkLength(sight.meanLength());
    Residuals residuals = new Residuals(node.factors(), sight, weighting);
    double[] words = jacobian.normalEquations(jacobian.linearise(residuals), stride());
    double[] rejected = LinkOutliers.write(residuals, words, stride());
    node.assessment().setRows(node.assessment().rows().rejecting(rejected));
    return new Shares(words, sums(residuals));
  }

  private RowSums sums(Residuals residuals) {
    Estimate estimate = node.estimate();
    Weighting weighting = residuals.weighting();
    priors = estimate.scalars().precisions(weighting.bias().radioSigma());
    expectedMisfit = weighting.tails().share();
    double priorCost = 0;
    for (int index = 0; index < priors.length - estimate.scalars().turns(); index++) {
      double value = estimate.scalars().values()[index];
      priorCost += priors[index] * value * value;
    }
    return RowSums.of(node, residuals, priorCost, unknowns());
  }

  private double unknowns() {
    Estimate estimate = node.estimate();
    return node.assessment().isApart()
        ? 0
        : (estimate.isMovable() ? node.dimension() - estimate.held().count() : 0)
            + (estimate.varies() ? estimate.decided() : 0);
  }
}
