package org.mixloc.stage.bias;

import org.mixloc.factor.RangeCorrection;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.linear.KrylovNode;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.DiagonalBlock;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * The normal equations of the shared biases, with every node's unknowns eliminated. Each bias is
 * one more column of a linear solve, whose solution is how the nodes would give way to it.
 *
 * @param gradient half that of χ²
 * @param diagonal the information on each bias
 * @param cross that between them
 */
public record BiasEvidence(Biases gradient, Biases diagonal, double cross)
    implements Reduction<BiasEvidence> {
  public static final BiasEvidence NONE = new BiasEvidence(Biases.ZERO, Biases.ZERO, 0);

  /** The columns that the biases take at the start of a solve. */
  public static final int COLUMNS = 2;

  /**
   * The size of the biases' units.
   *
   * @param sigma of a typical range
   * @param length of one
   */
  public record Units(double sigma, double length) {
    public static Units of(Task task, Fit fit) {
      return new Units(fit.rows().rangeSigma(), task.typicalLength());
    }

    Biases of(RangeCorrection bias) {
      return new Biases(bias.offset() / sigma, bias.share() * length / sigma);
    }
  }

  /** After the solve: what the nodes' giving way takes from the sums of {@link #write}. */
  public record Eliminate() implements AutoStep<BiasEvidence> {
    @Override
    public BiasEvidence take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      if (!krylov.isSolving()) {
        return none();
      }
      double[] gradient = DiagonalBlock.of(node).gradient();
      return new BiasEvidence(
          new Biases(-krylov.solutionTimes(0, gradient), -krylov.solutionTimes(1, gradient)),
          new Biases(-krylov.work(0, 0), -krylov.work(1, 1)),
          -krylov.work(0, 1));
    }

    @Override
    public BiasEvidence none() {
      return NONE;
    }
  }

  /**
   * Writes the node's equations' derivatives by each bias, and gives their sums with the nodes
   * held.
   */
  public static BiasEvidence write(
      NodeState node, Units units, double[] byOffset, double[] byScale) {
    BiasEvidence[] total = {NONE};
    NormalEquations.of(node)
        .jacobian()
        .forEachRange(
            (equation, range, weight, reading, residual) -> {
              Biases slope =
                  new Biases(range ? 1 : 0, reading / units.length()).times(weight * units.sigma());
              byOffset[equation] = slope.offset();
              byScale[equation] = slope.scale();
              total[0] =
                  total[0].plus(
                      new BiasEvidence(
                          slope.times(residual),
                          new Biases(
                              slope.offset() * slope.offset(), slope.scale() * slope.scale()),
                          slope.offset() * slope.scale()));
            });
    return total[0];
  }

  @Override
  public BiasEvidence plus(BiasEvidence other) {
    return other.diagonal.equals(Biases.ZERO)
        ? this
        : new BiasEvidence(
            gradient.plus(other.gradient), diagonal.plus(other.diagonal), cross + other.cross);
  }

  /** The evidence after this change of the biases. */
  BiasEvidence after(Biases change) {
    return new BiasEvidence(
        gradient.plus(
            new Biases(
                diagonal.offset() * change.offset() + cross * change.scale(),
                cross * change.offset() + diagonal.scale() * change.scale())),
        diagonal,
        cross);
  }

  /**
   * The covariance of the biases, given one over each one's prior variance; infinity holds it
   * fixed.
   */
  public Covariance covariance(Biases priors) {
    double offset = Math.max(0, diagonal.offset()) + priors.offset();
    double scale = Math.max(0, diagonal.scale()) + priors.scale();
    double bound = Math.sqrt(Math.max(0, diagonal.offset()) * Math.max(0, diagonal.scale()));
    double shared = Math.max(-bound, Math.min(bound, cross));
    double ofOffset = 1 / (offset - shared * shared / scale);
    return new Covariance(
        new Biases(ofOffset, 1 / (scale - shared * shared / offset)), -ofOffset * shared / scale);
  }

  /** Of the two biases. */
  public record Covariance(Biases variances, double cross) {
    public static final Covariance NONE = new Covariance(Biases.ZERO, 0);

    Biases times(Biases load) {
      return new Biases(
          variances.offset() * load.offset() + cross * load.scale(),
          cross * load.offset() + variances.scale() * load.scale());
    }

    /** The covariance that they give a node that gives way to each by these vectors. */
    public double[] ofMoves(Point byOffset, Point byScale) {
      double[] sums = new double[Symmetric3.SIZE];
      Symmetric3.addSymmetrised(sums, variances.offset(), byOffset, byOffset);
      Symmetric3.addSymmetrised(sums, 2 * cross, byOffset, byScale);
      Symmetric3.addSymmetrised(sums, variances.scale(), byScale, byScale);
      return sums;
    }
  }
}
