package org.mixloc.stage.refine;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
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
   * @param rejected the rows that are outliers
   */
  record Shares(double[] words, RowSums sums, BitSet rejected) {}

  /** All that the shares depend on, if every row shows the noise. */
  private record Given(Weighting weighting, Sightlines sight, double unknowns) {
    boolean isSameAs(Given other) {
      return unknowns == other.unknowns
          && sight.isSameAs(other.sight)
          && weighting.equals(other.weighting);
    }
  }

  private record Kept(Given given, Shares shares) {}

  private final NodeState node;
  private final Jacobian jacobian;
  private @Nullable Kept kept;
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

  RowSums evaluate(Weighting weighting) {
    return sums(residuals(given(weighting)));
  }

  /**
   * Linearises. After a {@link Focus} most nodes see what they saw before, and work nothing out.
   */
  Shares renew(Weighting weighting) {
    Given given = given(weighting);
    boolean plain = node.allShowNoise();
    Shares shares =
        plain && kept != null && kept.given().isSameAs(given) ? kept.shares() : linearise(given);
    kept = plain ? new Kept(given, shares) : null;
    node.assessment().rejectRows(shares.rejected());
    return shares;
  }

  /** Frees the memory of the last shares, once a solve has begun on them. */
  void release() {
    kept = null;
  }

  private Shares linearise(Given given) {
    Residuals residuals = residuals(given);
    double[] words = jacobian.normalEquations(jacobian.linearise(residuals), stride());
    return new Shares(words, sums(residuals), LinkOutliers.write(residuals, words, stride()));
  }

  private Given given(Weighting weighting) {
    Sightlines sight = node.sight();
    node.estimate().setReach(sight.meanLength());
    return new Given(weighting, sight, unknowns());
  }

  private Residuals residuals(Given given) {
    return new Residuals(node.factors(), given.sight(), given.weighting());
  }

  private RowSums sums(Residuals residuals) {
    Estimate estimate = node.estimate();
    Weighting weighting = residuals.weighting();
    priors = estimate.scalars().precisions(weighting.bias().radioSigma());
    expectedMisfit = weighting.tails().share();
    double priorCost = 0;
    for (int index = 0; index < priors.length; index++) {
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
