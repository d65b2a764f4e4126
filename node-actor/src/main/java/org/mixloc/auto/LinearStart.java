package org.mixloc.auto;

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

  private final Standing standing;
  private final InformationRow row;
  private final double[] entries;
  private double diagonal;
  private boolean opening;
  private Point move = Point.ZERO;
  private Point residual = Point.ZERO;
  private Point product = Point.ZERO;
  private Point direction = Point.ZERO;
  private Point image = Point.ZERO;
  private Point secondImage = Point.ZERO;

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
    residual = Point.ZERO;
    for (int slot : around.knownSlots()) {
      entries[slot] = (constrained ? row.entry(slot) : 0) - SPRING;
      diagonal -= entries[slot];
      residual = residual.minus(around.position(slot).minus(standing.at()).times(entries[slot]));
    }
    move = Point.ZERO;
    opening = true;
    if (standing.movable) {
      send(residual, out);
    }
  }

  void step(double alpha, double beta, Inbox mail, Outbox out) {
    if (!standing.movable) {
      return;
    }
    Point multiplied = multiply(opening ? residual : product, mail);
    if (opening) {
      product = multiplied;
      opening = false;
    } else {
      secondImage = multiplied.plus(secondImage.times(beta));
      image = product.plus(image.times(beta));
      direction = residual.times(1 / diagonal).plus(direction.times(beta));
      move = move.plus(direction.times(alpha));
      residual = residual.minus(image.times(alpha));
      product = product.minus(secondImage.times(alpha));
    }
    double[] sums = out.reserve(3);
    sums[RESIDUAL_ENERGY] = residual.dot(residual) / diagonal;
    sums[PRODUCT_ENERGY] = residual.dot(product) / diagonal;
    sums[SQUARED_MOVES] = alpha * alpha * direction.dot(direction);
    send(product, out);
  }

  /** The solution so far, to show on its way in. */
  Point shown(Point position) {
    return move.dot(move) == 0 ? position : position.plus(move);
  }

  void settle(boolean dropWeak, double jitter) {
    if (standing.movable) {
      // Nodes with the same neighbours would otherwise start in one place, and never part.
      Point nudge =
          Mixer.inCube(standing.setup.random(1), standing.setup.dimension()).times(jitter);
      standing.place(standing.at().plus(move).plus(nudge), jitter);
      if (dropWeak && !isWellConstrained()) {
        standing.unplace();
      }
    }
    move = Point.ZERO;
  }

  private boolean isWellConstrained() {
    return row.constraints() >= standing.setup.dimension();
  }

  private void send(Point vector, Outbox out) {
    out.broadcast(vector.x() / diagonal, vector.y() / diagonal, vector.z() / diagonal);
  }

  /** K times the vector that every node sent, which was {@code own} over the diagonal here. */
  private Point multiply(Point own, Inbox mail) {
    double x = own.x();
    double y = own.y();
    double z = own.z();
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
