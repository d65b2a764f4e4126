package org.mixloc.stage.refine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.state.Estimate;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * The gradient and the normal matrix at one node's own unknowns: what holds it, all else standing.
 */
public final class DiagonalBlock {
  /** A node is damped where its own rows would let it step by more than this share of its reach. */
  private static final double TRUSTED_STEP = 0.2;

  /** Keeps a singular block invertible, relative to its trace. */
  private static final double LEAST_SHIFT = 1e-12;

  /**
   * The same for the preconditioner of a solve that runs to rounding on a singular matrix. A
   * smaller shift would blow that rounding up along the null vectors, until it spoils the nodes
   * that are held.
   */
  private static final double SINGULAR_SHIFT = 1e-5;

  private final NodeState node;
  private final Estimate estimate;
  private final int width;
  private final double[] block;
  private final double[] gradient;
  private @Nullable AnchorPlane plane;
  private double[] priors = {};

  DiagonalBlock(NodeState node) {
    this.node = node;
    estimate = node.estimate();
    width = estimate.width();
    block = new double[SymmetricBlock.size(width)];
    gradient = new double[width];
  }

  public static DiagonalBlock of(NodeState node) {
    return NormalEquations.of(node).diagonal();
  }

  /** The node's mean squared error were its neighbours exact; zero if its rows leave it free. */
  public double ownVariance() {
    return Symmetric3.trace(inverse(planeStiffness()), node.dimension());
  }

  /** The same as a matrix. */
  public Covariance ownCovariance() {
    return Symmetric3.covariance(inverse(planeStiffness()));
  }

  /** The same for the angle of its body. */
  public double ownTurnVariance() {
    double[] inverse = inverse(planeStiffness());
    return IntStream.range(width - estimate.scalars().turns(), width)
        .mapToDouble(word -> inverse[SymmetricBlock.entry(word, word)])
        .sum();
  }

  /** Half the gradient of the cost by the node's block. Nobody changes it. */
  public double[] gradient() {
    return gradient;
  }

  /** What χ² would gain if the node's position alone gave way to that gradient. */
  public double ownGain() {
    Point pull = Point.at(gradient, 0);
    return pull.dot(
        Symmetric3.times(
            Symmetric3.inverse(block, SINGULAR_SHIFT * trace(), node.dimension()), pull));
  }

  /** The share of what is known of one of the node's scalars that is due to its prior. */
  public double priorShare(int index) {
    int word = Scalars.POSITION_WORDS + index;
    if (word >= width - estimate.scalars().turns()) {
      return block[SymmetricBlock.entry(word, word)] > 0 ? 0 : 1;
    }
    double share =
        trace() > 0
            ? priors[index] * inverse(planeStiffness())[SymmetricBlock.entry(word, word)]
            : 1;
    return share > 0 ? Math.min(1, share) : 1;
  }

  /** How many of its scalars the rows decide, rather than their priors. */
  double decided() {
    double count = 0;
    for (int index = 0; index < priors.length; index++) {
      count += 1 - priorShare(index);
    }
    return count;
  }

  /** The plane of anchors that the node lies close to, if there is one. */
  public @Nullable AnchorPlane plane() {
    return plane;
  }

  /** That plane, or any that the node's height depends on alone, having no free neighbour. */
  public @Nullable AnchorPlane planeForSigma() {
    Neighbours around = node.neighbours();
    return plane != null || around.any(around::isMovable)
        ? plane
        : AnchorPlane.of(node, trace(), ownVariance());
  }

  /** Takes the sum of all the shares of a linearisation, and adds the prior of the scalars. */
  void set(double[] total, double[] precisions) {
    priors = precisions;
    plane = null;
    System.arraycopy(total, 0, gradient, 0, width);
    System.arraycopy(total, width, block, 0, block.length);
    int firstTurn = width - estimate.scalars().turns();
    if (firstTurn < width && Fixes.exactAttitude(node.setup().rows()) != null) {
      // With no stiffness of their own, the words of a given rotation stay as they are.
      Arrays.fill(block, SymmetricBlock.size(firstTurn), block.length, 0);
    }
    for (int word = Scalars.POSITION_WORDS; word < firstTurn; word++) {
      double prior = priors[word - Scalars.POSITION_WORDS];
      gradient[word] += prior * estimate.scalars().values()[word - Scalars.POSITION_WORDS];
      block[SymmetricBlock.entry(word, word)] += prior;
    }
  }

  /**
   * Takes the node's conditional sigma from its block, and gives what to add to that for a step.
   */
  double damp(double damping) {
    double variance = ownVariance();
    plane = AnchorPlane.ofWeak(node, trace(), variance);
    variance = plane == null ? variance : ownVariance();
    if (estimate.scalars().body() != null) {
      // A pose holds a body as a fix would, however short the step between them.
      estimate.setLinkLength(
          Math.max(estimate.linkLength(), Thresholds.leastLinkLength(Math.sqrt(variance))));
    }
    double linkLength = estimate.linkLength();
    double trusted = TRUSTED_STEP * linkLength;
    double weakness = variance > trusted * trusted && trusted > 0 ? 1 / (trusted * trusted) : 0;
    estimate.setConditionalSigma(
        variance > 0 ? Math.min(linkLength, Math.sqrt(variance / node.dimension())) : linkLength);
    return damping * trace() / node.dimension()
        + weakness
        + (plane == null
            ? 0
            : plane.curvature(node.at(), Point.at(gradient, 0)) - plane.stiffness());
  }

  /** The inverse for a preconditioner, with this added for the node's position. */
  double[] inverse(double added, boolean singular) {
    return inverse(added + (singular ? SINGULAR_SHIFT * trace() : 0));
  }

  private double[] inverse(double added) {
    double[] ofPosition =
        estimate.isMovable()
            ? estimate.held().inverse(block, added + LEAST_SHIFT * trace(), node.dimension())
            : new double[Symmetric3.SIZE];
    return SymmetricBlock.inverse(block, ofPosition, width);
  }

  double planeStiffness() {
    return plane == null ? 0 : plane.stiffness();
  }

  private double trace() {
    return Symmetric3.trace(block, node.dimension());
  }
}
