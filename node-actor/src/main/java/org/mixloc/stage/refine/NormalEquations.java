package org.mixloc.stage.refine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Jacobian;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.Operator;
import org.mixloc.linear.ResidualSums;
import org.mixloc.measurement.Extras;
import org.mixloc.measurement.Sightlines;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.state.Estimate;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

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
  private double[] ownShare = {};
  private boolean engaged;
  private double shift;
  private Estimate.@Nullable Saved base;

  private NormalEquations(NodeState node) {
    this.node = node;
    estimate = node.estimate();
    jacobian = new Jacobian(node.factors(), estimate.extras().kinds());
    degree = node.setup().degree();
    width = estimate.width();
    block = new double[SymmetricBlock.size(width)];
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
    return Symmetric3.trace(inverse(0), node.dimension());
  }

  RowSums linearise(Weighting weighting, Outbox out) {
    Neighbours around = node.neighbours();
    Factors factors = node.factors();
    boolean movable = estimate.isMovable();
    engaged = estimate.isKnown() && (movable || around.any(around::isMovable));
    if (!engaged) {
      KrylovNode.leave(node);
      return RowSums.NONE;
    }
    Sightlines sight = around.seenFrom(estimate.at(), estimate.extras());
    estimate.setReach(sight.meanLength());
    Residuals residuals = new Residuals(factors, sight, weighting);
    int stride = jacobian.normalWords() + LinkOutliers.WORDS;
    double[] shares = jacobian.normalEquations(jacobian.linearise(residuals), stride);
    node.assessment().rejectRows(LinkOutliers.write(residuals, shares, stride));
    send(shares, stride, out);
    return RowSums.of(
        residuals,
        row ->
            movable
                || around.isMovable(factors.firstSlot(row))
                || around.isMovable(factors.secondSlot(row)),
        movable ? node.dimension() + estimate.extras().values().length : 0);
  }

  ResidualSums openOnGradient(double damping, Inbox mail, Outbox out) {
    double[] total = gather(mail, out).clone();
    node.assessment().noteMisfit(LinkOutliers.share(total));
    double[] downhill = new double[width];
    double added = 0;
    if (estimate.isMovable()) {
      System.arraycopy(total, width, block, 0, block.length);
      Arrays.setAll(downhill, word -> -total[word]);
      double variance = ownVariance();
      double reach = estimate.reach();
      double trusted = TRUSTED_STEP * reach;
      double weakness = variance > trusted * trusted && trusted > 0 ? 1 / (trusted * trusted) : 0;
      estimate.setBlur(
          variance > 0 ? Math.min(reach, Math.sqrt(variance / node.dimension())) : reach);
      base = estimate.save();
      added = damping * trace() / node.dimension() + weakness;
    }
    return open(downhill, added, false, out);
  }

  /** Starts conjugate gradients on the normal matrix, with this added for the node's position. */
  ResidualSums open(double[] right, double added, boolean singular, Outbox out) {
    shift = added;
    KrylovNode krylov = KrylovNode.of(node);
    return estimate.isMovable()
        ? krylov.open(this, width, right, inverse(singular ? SINGULAR_SHIFT * trace() : shift), out)
        : krylov.hold(this, width);
  }

  void move(double share, Outbox out) {
    if (engaged) {
      out.stayAwake();
      if (estimate.isMovable()) {
        KrylovNode krylov = KrylovNode.of(node);
        node.assessment().noteStep(krylov.solution(0).norm());
        estimate.move(requireNonNull(base), krylov.block(0), share);
        node.show(out);
      }
    }
  }

  /** Leaves the damping out of the next products. */
  public void undamp() {
    shift = 0;
  }

  @Override
  public double[] scatter(double[] own, Inbox mail, Outbox out) {
    int stride = own.length;
    double[] changes = new double[degree * stride];
    double[] forces = new double[(degree + 1) * stride];
    double[] energies = new double[stride / width];
    for (int offset = 0; offset < stride; offset += width) {
      double x = own[offset];
      double y = own[offset + 1];
      double z = own[offset + 2];
      int at = offset;
      for (int slot = 0; slot < degree; slot++, at += stride) {
        double[] theirs = mail.from(slot);
        changes[at] = theirs == null ? -x : theirs[offset] - x;
        changes[at + 1] = theirs == null ? -y : theirs[offset + 1] - y;
        changes[at + 2] = theirs == null ? -z : theirs[offset + 2] - z;
        for (int word = Extras.POSITION_WORDS; word < width; word++) {
          changes[at + word] = own[offset + word] + (theirs == null ? 0 : theirs[offset + word]);
        }
      }
      energies[offset / width] =
          jacobian.apply(changes, forces, stride, offset) + shift * (x * x + y * y + z * z);
      forces[at] = shift * x;
      forces[at + 1] = shift * y;
      forces[at + 2] = shift * z;
      jacobian.addOwnForce(forces, stride, offset);
    }
    send(forces, stride, out);
    return energies;
  }

  /** Sends Jᵀ ξ for each column, with ξ drawn for every reading, and gives the last ξ. */
  public double[] perturb(int columns, DoubleSupplier draw, Outbox out) {
    double[] values = new double[engaged ? jacobian.equations() : 0];
    if (engaged) {
      int stride = width * columns;
      double[] forces = new double[(degree + 1) * stride];
      for (int offset = 0; offset < stride; offset += width) {
        Arrays.setAll(values, equation -> draw.getAsDouble());
        jacobian.project(values);
        jacobian.addTransposed(values, forces, stride, offset);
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
    return SymmetricBlock.inverse(
        block, Symmetric3.inverse(block, added + LEAST_SHIFT * trace(), node.dimension()), width);
  }

  private double trace() {
    return Symmetric3.trace(block, node.dimension());
  }

  private void send(double[] shares, int stride, Outbox out) {
    ownShare = Arrays.copyOfRange(shares, degree * stride, shares.length);
    out.stayAwake();
    if (node.factors().size() > 0) {
      out.scatter(shares, stride);
    }
  }
}
