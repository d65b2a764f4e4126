package org.mixloc.auto;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Jacobian;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.fit.Krylov;
import org.mixloc.fit.NoiseSums;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Point;
import org.mixloc.place.Surround;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/**
 * Levenberg–Marquardt on the raw measurements. A node keeps its own rows, so a product with the
 * normal matrix takes two exchanges: displacements go out, and forces come back.
 */
public final class Refinement {
  /** How a refinement of the whole network ended. */
  public enum End {
    SETTLED,
    /** Some nodes were still moving; each can tell by its last step. */
    OUT_OF_STEPS,
    /** The last linear solve hit its limit, so the softest modes may be far off and barely move. */
    CUT_SHORT
  }

  /** In the tally of {@link AutoStep#OPEN}: free nodes that many rows contradict. */
  public static final int MISFITS = 2;

  /** Anchors that most rows contradict. */
  public static final int CONTRADICTED_ANCHORS = 3;

  /** One link in five: a node that has flipped over keeps three of four or five. */
  static final double MISFIT_SHARE = 0.2;

  static final double CONTRADICTED_SHARE = 0.5;

  /** After the gradient and block: the share of the link's rows that are outliers, and a one. */
  private static final int STRIDE = Jacobian.NORMAL_WORDS + 2;

  /** A node is damped where its own rows would let it step by more than this share of its reach. */
  private static final double TRUSTED_STEP = 0.2;

  /** Keeps a singular block invertible, relative to its trace. */
  private static final double LEAST_SHIFT = 1e-12;

  private final Standing standing;
  private final Jacobian jacobian;
  private final int degree;
  private final double[] block = new double[Symmetric3.SIZE];
  private double[] ownShare = {};
  private boolean engaged;
  private final BitSet rejected = new BitSet(0);
  private double lastStep;
  private double shift;
  private @Nullable Krylov krylov;
  private Point base = Point.ZERO;

  Refinement(Standing standing) {
    this.standing = standing;
    jacobian = new Jacobian(standing.table);
    degree = standing.setup.degree();
  }

  void linearise(Weighting weighting, Inbox mail, Outbox out) {
    standing.around.read(mail);
    linearise(weighting, out);
  }

  void linearise(Weighting weighting, Outbox out) {
    Surround around = standing.around;
    Factors table = standing.table;
    engaged = standing.known && (standing.movable || around.any(around::isMovable));
    if (!engaged) {
      return;
    }
    Sightlines sight = around.seenFrom(standing.at());
    standing.reach = sight.meanLength();
    Residuals residuals = new Residuals(table, sight, weighting);
    NoiseSums.add(
        residuals,
        row ->
            standing.movable
                || around.isMovable(table.firstSlot(row))
                || around.isMovable(table.secondSlot(row)),
        out);
    if (standing.movable) {
      out.add(NoiseSums.UNKNOWNS, standing.setup.dimension());
      out.add(NoiseSums.MOVING, 1);
      out.add(NoiseSums.REACH, standing.reach);
    }
    double[] shares = jacobian.normalEquations(jacobian.linearise(residuals), STRIDE);
    noteOutliers(residuals, shares);
    scatter(shares, STRIDE, out);
  }

  void open(double damping, Inbox mail, Outbox out) {
    if (!engaged) {
      return;
    }
    double[] total = gather(mail, out);
    standing.misfit = total[STRIDE - 2] / Math.max(1, total[STRIDE - 1]);
    if (standing.movable) {
      System.arraycopy(total, 3, block, 0, Symmetric3.SIZE);
      int dimension = standing.setup.dimension();
      double variance = Symmetric3.trace(inverse(0), dimension);
      double trusted = TRUSTED_STEP * standing.reach;
      double weakness = variance > trusted * trusted && trusted > 0 ? 1 / (trusted * trusted) : 0;
      standing.blur =
          variance > 0 ? Math.min(standing.reach, Math.sqrt(variance / dimension)) : standing.reach;
      base = standing.at();
      start(
          new double[] {-total[0], -total[1], -total[2]},
          damping * trace() / dimension + weakness,
          out);
      out.add(MISFITS, standing.misfit >= MISFIT_SHARE ? 1 : 0);
    } else if (standing.isAnchor()) {
      out.add(CONTRADICTED_ANCHORS, standing.misfit > CONTRADICTED_SHARE ? 1 : 0);
    }
  }

  /** Starts conjugate gradients on the normal matrix plus this shift. */
  void start(double[] right, double newShift, Outbox out) {
    shift = newShift;
    krylov = new Krylov(right, inverse(shift));
    krylov.open(out);
  }

  void product(int columns, Inbox mail, Outbox out) {
    multiply(standing.movable && engaged ? krylov().search() : new double[3 * columns], mail, out);
  }

  /** Multiplies the vector that every node sent, which was {@code own} here. */
  void multiply(double[] own, Inbox mail, Outbox out) {
    if (!engaged) {
      return;
    }
    int width = own.length;
    double[] changes = new double[degree * width];
    double[] forces = new double[(degree + 1) * width];
    double[] sums = out.reserve(width / 3);
    for (int offset = 0; offset < width; offset += 3) {
      double x = own[offset];
      double y = own[offset + 1];
      double z = own[offset + 2];
      int at = offset;
      for (int slot = 0; slot < degree; slot++, at += width) {
        double[] theirs = mail.from(slot);
        changes[at] = theirs == null ? -x : theirs[offset] - x;
        changes[at + 1] = theirs == null ? -y : theirs[offset + 1] - y;
        changes[at + 2] = theirs == null ? -z : theirs[offset + 2] - z;
      }
      sums[offset / 3] =
          jacobian.apply(changes, forces, width, offset) + shift * (x * x + y * y + z * z);
      forces[at] = shift * x;
      forces[at + 1] = shift * y;
      forces[at + 2] = shift * z;
    }
    scatterForces(forces, width, out);
  }

  /** Sends Jᵀ ξ for each column, with ξ drawn for every reading, and gives the last ξ. */
  double[] perturb(int columns, DoubleSupplier draw, Outbox out) {
    double[] values = new double[engaged ? jacobian.equations() : 0];
    if (engaged) {
      double[] forces = new double[(degree + 1) * 3 * columns];
      for (int column = 0; column < columns; column++) {
        Arrays.setAll(values, equation -> draw.getAsDouble());
        jacobian.project(values);
        jacobian.addTransposed(values, forces, 3 * columns, 3 * column);
      }
      scatterForces(forces, 3 * columns, out);
    }
    return values;
  }

  void advance(double[] steps, Inbox mail, Outbox out) {
    if (engaged) {
      double[] product = gather(mail, out);
      if (standing.movable) {
        krylov().advance(product, steps, out);
        out.broadcast(krylov().search());
      }
    }
  }

  void move(double share, Outbox out) {
    if (engaged) {
      out.stayAwake();
      if (standing.movable) {
        lastStep = krylov().solution(0).norm();
        standing.position = base.plus(krylov().solution(0).times(share));
        standing.show(out);
      }
    }
  }

  /** The node's own share of what was last scattered, plus those in the mail. */
  double[] gather(Inbox mail, Outbox out) {
    out.stayAwake();
    mail.addAllTo(ownShare);
    return ownShare;
  }

  /** Leaves the damping out of the next products. */
  void undamp() {
    shift = 0;
  }

  /** The rows that were outliers at the last linearisation. */
  BitSet rejected() {
    return (BitSet) rejected.clone();
  }

  /** The length of the last move. */
  double lastStep() {
    return lastStep;
  }

  boolean isEngaged() {
    return engaged;
  }

  Jacobian jacobian() {
    return jacobian;
  }

  Krylov krylov() {
    return requireNonNull(krylov);
  }

  /** The inverse of the node's diagonal block with this added to it. */
  double[] inverse(double added) {
    return Symmetric3.inverse(block, added + LEAST_SHIFT * trace(), standing.setup.dimension());
  }

  private double trace() {
    return Symmetric3.trace(block, standing.setup.dimension());
  }

  /** Moving the node moves every vector from it, so it takes the opposite of all the forces. */
  private void scatterForces(double[] forces, int width, Outbox out) {
    int own = degree * width;
    for (int word = 0; word < width; word++) {
      double left = forces[own + word];
      for (int at = word; at < own; at += width) {
        left -= forces[at];
      }
      forces[own + word] = left;
    }
    scatter(forces, width, out);
  }

  private void scatter(double[] shares, int width, Outbox out) {
    ownShare = Arrays.copyOfRange(shares, degree * width, shares.length);
    out.stayAwake();
    if (standing.table.size() > 0) {
      out.scatter(shares, width);
    }
  }

  /** Each link counts once, however many rows it has. */
  private void noteOutliers(Residuals residuals, double[] shares) {
    rejected.clear();
    Factors table = standing.table;
    for (int row = 0; row < table.size(); row++) {
      if (residuals.isActive(row)) {
        int bad = 0;
        if (residuals.isOutlier(row)) {
          bad = 1;
          rejected.set(row);
        }
        shares[(table.firstSlot(row) + 1) * STRIDE - 2] += bad;
        shares[(table.firstSlot(row) + 1) * STRIDE - 1]++;
        shares[(table.secondSlot(row) + 1) * STRIDE - 2] += bad;
        shares[(table.secondSlot(row) + 1) * STRIDE - 1]++;
      }
    }
    for (int end = STRIDE; end <= degree * STRIDE; end += STRIDE) {
      if (shares[end - 1] > 0) {
        shares[end - 2] /= shares[end - 1];
        shares[end - 1] = 1;
        shares[shares.length - 2] += shares[end - 2];
        shares[shares.length - 1]++;
      }
    }
  }
}
