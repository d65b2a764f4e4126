package org.mixloc.stage.refine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Jacobian;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Prefetch;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.Operator;
import org.mixloc.linear.ResidualSums;
import org.mixloc.measurement.Extras;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.state.Assessment;
import org.mixloc.state.Estimate;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;
import org.mixloc.verdict.Thresholds;

/**
 * One node's part of the normal equations. A node keeps its own rows, so a product takes two
 * exchanges: displacements go out, and forces come back.
 */
public final class NormalEquations implements Operator {
  private static final Workspace<NormalEquations> KEY = Workspace.lasting(NormalEquations::new);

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
  private final Jacobian jacobian;
  private final int degree;
  private final int width;
  private final double[] block;
  private final double[] gradient;
  private double[] ownShare = {};
  private @Nullable AnchorPlane plane;
  private double prior;
  private double expectedMisfit;
  private boolean engaged;
  private double shift;

  /** How far the last step may have stopped short. */
  private double shortfall;

  private Estimate.@Nullable Saved base;

  private NormalEquations(NodeState node) {
    this.node = node;
    estimate = node.estimate();
    jacobian = new Jacobian(node.factors(), estimate.extras().kinds());
    degree = node.setup().degree();
    width = estimate.width();
    block = new double[SymmetricBlock.size(width)];
    gradient = new double[width];
  }

  public static NormalEquations of(NodeState node) {
    if (node.get(KEY).width != node.estimate().width()) {
      node.drop(KEY);
    }
    return node.get(KEY);
  }

  /** Whether the node or a neighbour may move, so that its rows take part. */
  public boolean isEngaged() {
    return engaged;
  }

  public Jacobian jacobian() {
    return jacobian;
  }

  /** The node's mean squared error were its neighbours exact; zero if its rows leave it free. */
  public double ownVariance() {
    return Symmetric3.trace(inverse(planeStiffness()), node.dimension());
  }

  /** The same as a matrix. */
  public Covariance ownCovariance() {
    return Symmetric3.covariance(inverse(planeStiffness()));
  }

  /** Has the next solve take these forces on the node's own block, column by column. */
  public void load(double[] forces, Outbox out) {
    ownShare = forces;
    out.stayAwake();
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

  /** Whether its last step or its gradient says that it may be off the optimum. */
  boolean isRestless() {
    return estimate.isMovable()
        && Thresholds.isRestless(shortfall / estimate.blur(), ownGain(), node.dimension());
  }

  /**
   * Whether many rows contradict it, or an outlier still draws it, which may only be more precise
   * than its place so far.
   */
  boolean isUnfit() {
    Assessment assessment = node.assessment();
    return estimate.isMovable()
        && (assessment.isMisfit()
            || (assessment.misfit() > 0 && ownGain() > Thresholds.LEAST_GAIN));
  }

  /** Forgets the last step, of a node that has no more to take. */
  void rest() {
    shortfall = 0;
    node.assessment().noteStep(0);
  }

  /** The share of what is known of the node's extras that is due to their prior. */
  public double priorShare() {
    double share = 1;
    for (int word = Extras.POSITION_WORDS; word < width && trace() > 0; word++) {
      share *= prior * inverse(planeStiffness())[SymmetricBlock.entry(word, word)];
    }
    return share > 0 ? Math.min(1, share) : 1;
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

  RowSums evaluate(Weighting weighting, Outbox out) {
    return engage(out) ? sums(residuals(weighting)) : RowSums.NONE;
  }

  RowSums linearise(Weighting weighting, Outbox out) {
    if (!engage(out)) {
      return RowSums.NONE;
    }
    Prefetch.keep(jacobian.prefetch());
    Residuals residuals = residuals(weighting);
    int stride = jacobian.normalWords() + LinkOutliers.WORDS;
    double[] shares = jacobian.normalEquations(jacobian.linearise(residuals), stride);
    node.assessment().rejectRows(LinkOutliers.write(residuals, shares, stride));
    send(shares, stride, out);
    return sums(residuals);
  }

  private boolean engage(Outbox out) {
    Neighbours around = node.neighbours();
    engaged = estimate.isKnown() && (estimate.isMovable() || around.any(around::isMovable));
    if (engaged) {
      out.stayAwake();
    } else {
      KrylovNode.leave(node);
    }
    return engaged;
  }

  private Residuals residuals(Weighting weighting) {
    Prefetch.keep(node.factors().prefetch());
    Sightlines sight = node.sight();
    estimate.setReach(sight.meanLength());
    return new Residuals(node.factors(), sight, weighting);
  }

  private RowSums sums(Residuals residuals) {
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

  ResidualSums openOnGradient(double damping, Inbox mail, Outbox out) {
    double[] total = gather(mail, out);
    node.assessment()
        .noteMisfit(LinkOutliers.share(total), LinkOutliers.links(total), expectedMisfit);
    System.arraycopy(total, 0, gradient, 0, width);
    System.arraycopy(total, width, block, 0, block.length);
    for (int word = Extras.POSITION_WORDS; word < width; word++) {
      gradient[word] += prior * estimate.extras().values()[word - Extras.POSITION_WORDS];
      block[SymmetricBlock.entry(word, word)] += prior;
    }
    double[] downhill = new double[width];
    Arrays.setAll(downhill, word -> -gradient[word]);
    base = estimate.save();
    plane = null;
    double added = estimate.isMovable() ? damp(damping) : 0;
    estimate.setDecided(1 - priorShare());
    return open(downhill, added, false, out);
  }

  /** Takes the node's blur from its block, and gives what to add to that for a step. */
  private double damp(double damping) {
    double variance = ownVariance();
    plane = AnchorPlane.ofWeak(node, trace(), variance);
    variance = plane == null ? variance : ownVariance();
    double reach = estimate.reach();
    double trusted = TRUSTED_STEP * reach;
    double weakness = variance > trusted * trusted && trusted > 0 ? 1 / (trusted * trusted) : 0;
    estimate.setBlur(
        variance > 0 ? Math.min(reach, Math.sqrt(variance / node.dimension())) : reach);
    return damping * trace() / node.dimension()
        + weakness
        + (plane == null
            ? 0
            : plane.curvature(node.at(), Point.at(gradient, 0)) - plane.stiffness());
  }

  /** Starts conjugate gradients on the normal matrix, with this added for the node's position. */
  ResidualSums open(double[] right, double added, boolean singular, Outbox out) {
    shift = added + planeStiffness();
    KrylovNode krylov = KrylovNode.of(node);
    // A node that its own rows leave free makes any undamped matrix singular.
    boolean unheld = singular || (added == 0 && estimate.blur() >= estimate.reach());
    ResidualSums sums =
        estimate.varies()
            ? krylov.open(
                this, width, right, inverse(shift + (unheld ? SINGULAR_SHIFT * trace() : 0)), out)
            : krylov.hold(this, width);
    List<Object> read = new ArrayList<>(24);
    read.add(this);
    krylov.addFootprint(read);
    jacobian.addFootprint(read);
    node.dwellOn(read.toArray());
    return sums;
  }

  /** Gives the length of the whole step. */
  double move(double share, double accuracy, Outbox out) {
    if (engaged) {
      out.stayAwake();
    }
    if (!engaged || !estimate.varies()) {
      return 0;
    }
    KrylovNode krylov = KrylovNode.of(node);
    double length = krylov.solution(0).norm();
    shortfall = length * Math.sqrt(accuracy);
    node.assessment().noteStep(length);
    estimate.move(requireNonNull(base), krylov.block(0), share);
    node.show(out);
    return length;
  }

  /** Leaves the damping out of the next products. */
  public void undamp() {
    shift = planeStiffness();
  }

  @Override
  public double[] scatter(double[] own, Inbox mail, Outbox out) {
    Prefetch.keep(jacobian.prefetch() + mail.prefetch());
    int stride = own.length;
    double[] changes = Displacements.of(own, width, mail);
    double[] forces = new double[(degree + 1) * stride];
    double[] energies = new double[stride / width];
    for (int offset = 0, column = 0; offset < stride; offset += width, column++) {
      double energy = 0;
      for (int word = offset; word < offset + width; word++) {
        forces[degree * stride + word] =
            (word - offset < Extras.POSITION_WORDS ? shift : prior) * own[word];
        energy += forces[degree * stride + word] * own[word];
      }
      energies[column] = jacobian.apply(changes, forces, stride, offset) + energy;
      jacobian.addOwnForce(forces, stride, offset);
    }
    send(forces, stride, out);
    return energies;
  }

  /** J x, for the solution x of one column that the neighbours sent. */
  public double[] changeOfRows(Inbox mail) {
    KrylovNode krylov = KrylovNode.of(node);
    return jacobian.times(
        Displacements.of(krylov.isSolving() ? krylov.block(0) : new double[width], width, mail));
  }

  /**
   * Sends Jᵀ ξ for each of the given columns ξ, and then for so many more in which an error is
   * drawn for every reading. It gives the last ξ, less what a turn of the frame explains.
   */
  public double[] perturb(List<double[]> given, int drawn, DoubleSupplier draw, Outbox out) {
    double[] values = new double[engaged && drawn > 0 ? jacobian.equations() : 0];
    if (engaged) {
      int stride = width * (given.size() + drawn);
      double[] forces = new double[(degree + 1) * stride];
      for (int offset = 0, column = 0; offset < stride; offset += width, column++) {
        double[] errors = column < given.size() ? given.get(column) : values;
        if (column >= given.size()) {
          Arrays.setAll(errors, equation -> draw.getAsDouble());
          for (int word = Extras.POSITION_WORDS;
              word < width && estimate.beforeTrial() == null;
              word++) {
            forces[degree * stride + offset + word] = Math.sqrt(prior) * draw.getAsDouble();
          }
        }
        jacobian.project(errors);
        jacobian.addTransposed(errors, forces, stride, offset);
        jacobian.addOwnForce(forces, stride, offset);
      }
      send(forces, stride, out);
    }
    return values;
  }

  /** The node's own share of what was last sent, plus those in the mail. */
  @Override
  public double[] gather(Inbox mail, Outbox out) {
    out.stayAwake();
    mail.addAllTo(ownShare);
    return ownShare;
  }

  private double[] inverse(double added) {
    double[] ofPosition =
        estimate.isMovable()
            ? estimate.held().inverse(block, added + LEAST_SHIFT * trace(), node.dimension())
            : new double[Symmetric3.SIZE];
    return SymmetricBlock.inverse(block, ofPosition, width);
  }

  private double planeStiffness() {
    return plane == null ? 0 : plane.stiffness();
  }

  private double trace() {
    return Symmetric3.trace(block, node.dimension());
  }

  private void send(double[] shares, int stride, Outbox out) {
    ownShare = Arrays.copyOfRange(shares, degree * stride, shares.length);
    out.stayAwake();
    if (jacobian.equations() > 0) {
      out.scatter(shares, stride);
    }
  }
}
