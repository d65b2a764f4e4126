package org.mixloc.stage.refine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Jacobian;
import org.mixloc.factor.Weighting;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.Operator;
import org.mixloc.linear.ResidualSums;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.state.Estimate;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.state.RowFit;
import org.mixloc.state.Workspace;
import org.mixloc.verdict.Thresholds;

/**
 * One node's part of the normal equations. A node keeps its own rows, so a product takes two
 * exchanges: displacements go out, and forces come back.
 */
public final class NormalEquations implements Operator {
  private static final Workspace<NormalEquations> KEY = Workspace.lasting(NormalEquations::new);

  /** What a solve is for. */
  enum Problem {
    /** A step of a fit. */
    STEP,
    /** A damped one, which need not be exact. */
    DAMPED_STEP,
    /** How the fit gives way to forces, which need be known to only a few digits. */
    RESPONSE,
    /** Which motions the rows leave free, as exactly as rounding allows. */
    NULL_SPACE
  }

  private final NodeState node;
  private final Estimate estimate;
  private final Linearisation rows;
  private final DiagonalBlock diagonal;
  private final Jacobian jacobian;
  private final int degree;
  private final int width;
  private double[] ownShare = {};
  private boolean engaged;

  private double shift;

  /** How the step turns the node's body, or else those about it. */
  private Point turn = Point.ZERO;

  private Estimate.@Nullable Saved base;

  private NormalEquations(NodeState node) {
    this.node = node;
    estimate = node.estimate();
    rows = new Linearisation(node);
    diagonal = new DiagonalBlock(node);
    jacobian = rows.jacobian();
    degree = node.setup().degree();
    width = estimate.width();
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

  DiagonalBlock diagonal() {
    return diagonal;
  }

  /** Has the next solve take these forces on the node's own block, column by column. */
  public void load(double[] forces, Outbox out) {
    ownShare = forces;
    out.stayAwake();
  }

  /**
   * Whether many rows contradict it, or an outlier still draws it, which may only be more precise
   * than its place so far.
   */
  boolean isUnfit() {
    return estimate.isMovable()
        && node.assessment().rows().misfit() > 0
        && (node.assessment().rows().isMisfit() || diagonal.ownGain() > Thresholds.LEAST_GAIN);
  }

  RowSums linearise(Weighting weighting, Outbox out) {
    if (!engage(out)) {
      return RowSums.NONE;
    }
    Linearisation.Shares shares = rows.renew(weighting);
    send(shares.words(), rows.stride(), out);
    return shares.sums();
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

  ResidualSums openOnGradient(double damping, Inbox mail, Outbox out) {
    double[] total = gather(mail, out);
    RowFit fit = node.assessment().rows();
    node.assessment()
        .setRows(
            fit.misfitting(
                LinkOutliers.share(total),
                LinkOutliers.links(total),
                rows.expectedMisfit(),
                node.isAnchor()));
    diagonal.set(total, rows.priors());
    double[] gradient = diagonal.gradient();
    double[] downhill = new double[width];
    Arrays.setAll(downhill, word -> -gradient[word]);
    base = estimate.save();
    double added = estimate.isMovable() ? diagonal.damp(damping) : 0;
    estimate.setDecided(diagonal.decided());
    return open(
        downhill,
        added,
        damping > StepControl.LEAST_DAMPING ? Problem.DAMPED_STEP : Problem.STEP,
        out);
  }

  /** Starts conjugate gradients on the normal matrix, with this added for the node's position. */
  ResidualSums open(double[] right, double added, Problem problem, Outbox out) {
    shift = added + diagonal.planeStiffness();
    KrylovNode krylov = KrylovNode.of(node);
    // Among so few links a node may be free, and a rounded force would push it without end.
    krylov.sendFloats(
        degree >= node.dimension()
            && (problem == Problem.DAMPED_STEP || problem == Problem.RESPONSE));
    // A node that its own rows leave free makes any undamped matrix singular.
    boolean unheld =
        problem == Problem.NULL_SPACE
            || (added == 0 && estimate.conditionalSigma() >= estimate.linkLength());
    return estimate.varies()
        ? krylov.open(this, width, right, diagonal.inverse(shift, unheld), out)
        : krylov.hold(this, width);
  }

  /** A body sends the turn of its step. */
  void sendTurn(Outbox out) {
    KrylovNode krylov = KrylovNode.of(node);
    if (krylov.isSolving() && estimate.scalars().body() != null) {
      turn = estimate.scalars().turnIn(krylov.block(0), width);
      out.broadcast(turn.x(), turn.y(), turn.z());
    }
  }

  /** A point turns as the bodies about it do in the mean. */
  void hearTurns(Inbox mail) {
    if (estimate.scalars().body() == null) {
      double[] total = new double[3];
      mail.addAllTo(total);
      long heard = IntStream.range(0, degree).filter(slot -> mail.from(slot) != null).count();
      turn = Point.at(total, 0).times(1.0 / Math.max(1, heard));
    }
  }

  /** Gives the length of the whole step. */
  double move(double share, Outbox out) {
    if (engaged) {
      out.stayAwake();
    }
    if (!engaged || !estimate.varies()) {
      return 0;
    }
    KrylovNode krylov = KrylovNode.of(node);
    double length = krylov.solution(0).norm();
    node.assessment().noteStep(length);
    estimate.move(requireNonNull(base), krylov.block(0), turn, share);
    node.show(out);
    return length;
  }

  /** Leaves the damping out of the next products. */
  public void undamp() {
    shift = diagonal.planeStiffness();
  }

  @Override
  public double[] scatter(double[] own, Inbox mail, Outbox out) {
    int stride = own.length;
    double[] changes = Displacements.of(own, width, mail);
    double[] forces = new double[(degree + 1) * stride];
    double[] energies = new double[stride / width];
    for (int offset = 0, column = 0; offset < stride; offset += width, column++) {
      double energy = 0;
      for (int word = offset; word < offset + width; word++) {
        forces[degree * stride + word] =
            (word - offset < Scalars.POSITION_WORDS
                    ? shift
                    : rows.priors()[word - offset - Scalars.POSITION_WORDS])
                * own[word];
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
          for (int word = Scalars.POSITION_WORDS;
              word < width && estimate.beforeTrial() == null;
              word++) {
            forces[degree * stride + offset + word] =
                Math.sqrt(rows.priors()[word - Scalars.POSITION_WORDS]) * draw.getAsDouble();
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

  private void send(double[] shares, int stride, Outbox out) {
    ownShare = Arrays.copyOfRange(shares, degree * stride, shares.length);
    out.stayAwake();
    if (jacobian.equations() > 0) {
      out.scatter(shares, stride);
    }
  }
}
