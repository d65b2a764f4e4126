package org.mixloc.auto;

import java.util.Arrays;
import org.mixloc.constraint.ConstraintChoice;
import org.mixloc.constraint.LocalView;
import org.mixloc.law.InformationRow;
import org.mixloc.network.Point;
import org.mixloc.place.Surround;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;

/**
 * The paper's displacement constraints, solved by conjugate gradients. A faint spring on every link
 * puts a node that is in no clique at the mean of its neighbours, and keeps the matrix regular.
 *
 * <p>All members of a constraint are neighbours, so a product takes one exchange. The pipelined
 * form of Ghysels and Vanroose then needs one round an iteration: the step sizes for a product
 * arrive with the next one.
 */
public final class LinearStart {
  /** In the tally of a step: r · u, for the residual r and u = r / K_ii. */
  public static final int RESIDUAL_ENERGY = 0;

  /** u · K u. */
  public static final int PRODUCT_ENERGY = 1;

  /** The sum of the squared moves. */
  public static final int SQUARED_MOVES = 2;

  /** Against constraints of unit length: too faint to shrink a network that they hold. */
  private static final double SPRING = 1e-5;

  private static final int MOVE = 0;
  private static final int RESIDUAL = 3;
  private static final int PRODUCT = 6;
  private static final int DIRECTION = 9;
  private static final int IMAGE = 12;
  private static final int SECOND_IMAGE = 15;

  private final Standing standing;
  private final InformationRow row;
  private final double[] entries;
  private double diagonal;
  private boolean opening;
  private boolean solving;

  /** The vectors of the iteration, three numbers each, in one array for the cache's sake. */
  private final double[] vectors = new double[18];

  LinearStart(Standing standing) {
    this.standing = standing;
    row = new InformationRow(standing.setup);
    entries = new double[standing.setup.degree()];
  }

  void constrain(LocalView own, double[] arguments, Inbox mail, Outbox out) {
    NodeSetup setup = standing.setup;
    ConstraintChoice choice = new ConstraintChoice((int) arguments[0], (int) arguments[1]);
    row.share(choice.choose(own, mail.views(), setup.dimension(), setup.seed()), out);
  }

  void assemble(Inbox mail, Outbox out) {
    row.receive(mail);
    out.add(AutoStep.COUNTED, isWellConstrained() && !standing.isAnchor() ? 1 : 0);
  }

  void seep(Inbox mail, Outbox out) {
    Surround around = standing.around;
    around.read(mail);
    int[] known = standing.known ? new int[0] : around.knownSlots();
    if (known.length > 0) {
      Point sum = Point.ZERO;
      for (int slot : known) {
        sum = sum.plus(around.position(slot));
      }
      standing.place(sum.times(1.0 / known.length), 0);
      standing.show(out);
      out.add(AutoStep.COUNTED, 1);
    }
  }

  void open(boolean constrained, Inbox mail, Outbox out) {
    Surround around = standing.around;
    around.read(mail);
    diagonal = 0;
    Point residual = Point.ZERO;
    for (int slot : around.knownSlots()) {
      entries[slot] = (constrained ? row.entry(slot) : 0) - SPRING;
      diagonal -= entries[slot];
      residual = residual.minus(around.position(slot).minus(standing.at()).times(entries[slot]));
    }
    Arrays.fill(vectors, 0);
    residual.copyTo(vectors, RESIDUAL);
    opening = true;
    solving = true;
    if (standing.movable) {
      send(RESIDUAL, out);
    }
  }

  void step(double alpha, double beta, Inbox mail, Outbox out) {
    if (!standing.movable) {
      return;
    }
    Point multiplied = multiply(opening ? RESIDUAL : PRODUCT, mail);
    if (opening) {
      multiplied.copyTo(vectors, PRODUCT);
      opening = false;
    }
    double[] v = vectors;
    double[] sums = out.reserve(3);
    for (int axis = 0; axis < 3; axis++) {
      v[SECOND_IMAGE + axis] = multiplied.get(axis) + beta * v[SECOND_IMAGE + axis];
      v[IMAGE + axis] = v[PRODUCT + axis] + beta * v[IMAGE + axis];
      v[DIRECTION + axis] = v[RESIDUAL + axis] / diagonal + beta * v[DIRECTION + axis];
      double move = alpha * v[DIRECTION + axis];
      v[MOVE + axis] += move;
      v[RESIDUAL + axis] -= alpha * v[IMAGE + axis];
      v[PRODUCT + axis] -= alpha * v[SECOND_IMAGE + axis];
      sums[RESIDUAL_ENERGY] += v[RESIDUAL + axis] * v[RESIDUAL + axis] / diagonal;
      sums[PRODUCT_ENERGY] += v[RESIDUAL + axis] * v[PRODUCT + axis] / diagonal;
      sums[SQUARED_MOVES] += move * move;
    }
    send(PRODUCT, out);
  }

  /** The position with the solution so far, to show it on its way in. */
  Point shown(Point position) {
    return solving ? position.plus(Point.at(vectors, MOVE)) : position;
  }

  void settle(boolean dropWeak, double jitter) {
    if (standing.movable) {
      // Nodes with the same neighbours would otherwise start in one place, and never part.
      Point nudge =
          Mixer.inCube(standing.setup.random(1), standing.setup.dimension()).times(jitter);
      standing.place(shown(standing.at()).plus(nudge), jitter);
      if (dropWeak && !isWellConstrained()) {
        standing.unplace();
      }
    }
    solving = false;
  }

  private boolean isWellConstrained() {
    return row.constraints() >= standing.setup.dimension();
  }

  private void send(int vector, Outbox out) {
    out.broadcast(
        vectors[vector] / diagonal, vectors[vector + 1] / diagonal, vectors[vector + 2] / diagonal);
  }

  /** K times the vector that every node sent, which was {@code own} over the diagonal here. */
  private Point multiply(int own, Inbox mail) {
    double x = vectors[own];
    double y = vectors[own + 1];
    double z = vectors[own + 2];
    for (int slot = 0; slot < entries.length; slot++) {
      double[] theirs = mail.from(slot);
      if (theirs != null) {
        x += entries[slot] * theirs[0];
        y += entries[slot] * theirs[1];
        z += entries[slot] * theirs[2];
      }
    }
    return new Point(x, y, z);
  }
}
