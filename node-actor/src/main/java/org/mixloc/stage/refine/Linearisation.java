package org.mixloc.stage.refine;

import org.mixloc.factor.Jacobian;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Prefetch;
import org.mixloc.measurement.Sightlines;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;

/** One node's rows at its estimate and its latest beacons: their sums and their derivatives. */
final class Linearisation {
  private final NodeState node;
  private final Jacobian jacobian;
  private double[] shares = {};
  private double prior;
  private double expectedMisfit;

  Linearisation(NodeState node) {
    this.node = node;
    jacobian = new Jacobian(node.factors(), node.estimate().extras().kinds());
  }

  Jacobian jacobian() {
    return jacobian;
  }

  /** The precision with which each of the node's extras is drawn toward zero. */
  double prior() {
    return prior;
  }

  /** The share of any node's links that the island's tails would have rejected. */
  double expectedMisfit() {
    return expectedMisfit;
  }

  /** The numbers in one share: a gradient, a diagonal block and the {@link LinkOutliers}. */
  int stride() {
    return jacobian.normalWords() + LinkOutliers.WORDS;
  }

  /** Gives up what the last {@link #renew} has for each slot, and then for the node itself. */
  double[] takeShares() {
    double[] taken = shares;
    shares = new double[0];
    return taken;
  }

  RowSums evaluate(Weighting weighting) {
    return sums(residuals(weighting));
  }

  RowSums renew(Weighting weighting) {
    Prefetch.keep(jacobian.prefetch());
    Residuals residuals = residuals(weighting);
    shares = jacobian.normalEquations(jacobian.linearise(residuals), stride());
    node.assessment().rejectRows(LinkOutliers.write(residuals, shares, stride()));
    return sums(residuals);
  }

  private Residuals residuals(Weighting weighting) {
    Prefetch.keep(node.factors().prefetch());
    Sightlines sight = node.sight();
    node.estimate().setReach(sight.meanLength());
    return new Residuals(node.factors(), sight, weighting);
  }

  private RowSums sums(Residuals residuals) {
    Estimate estimate = node.estimate();
    Weighting weighting = residuals.weighting();
    double spread = weighting.bias().radioSigma();
    prior = spread > 0 ? 1 / (spread * spread) : 0;
    expectedMisfit = weighting.tails().share();
    double priorCost = 0;
    for (double value : estimate.extras().values()) {
      priorCost += prior * value * value;
    }
    double unknowns =
        (estimate.isMovable() ? node.dimension() - estimate.held().count() : 0)
            + (estimate.varies() ? estimate.decided() : 0);
    return RowSums.of(node, residuals, priorCost, node.assessment().isApart() ? 0 : unknowns);
  }
}
