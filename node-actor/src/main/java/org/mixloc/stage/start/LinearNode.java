package org.mixloc.stage.start;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.ConstraintChoice;
import org.mixloc.constraint.LocalView;
import org.mixloc.law.InformationRow;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * One node's part in solving the paper's displacement constraints by conjugate gradients, and the
 * steps of that. A faint spring on every link puts a node that is in no clique at the mean of its
 * neighbours, and keeps the matrix regular.
 *
 * <p>All members of a constraint are neighbours, so a product takes one exchange. The pipelined
 * form of Ghysels and Vanroose then needs one round an iteration: the step sizes for a product
 * arrive with the next one.
 */
final class LinearNode {
  private static final Workspace<LinearNode> KEY = Workspace.lasting(LinearNode::new);

  /** Against constraints of unit length: too faint to shrink a network that they hold. */
  private static final double SPRING = 1e-5;

  private static final int MOVE = 0;
  private static final int RESIDUAL = 3;
  private static final int PRODUCT = 6;
  private static final int DIRECTION = 9;
  private static final int IMAGE = 12;
  private static final int SECOND_IMAGE = 15;

  /** Tells the neighbours what was measured. */
  record Introduce() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      LocalView view = node.setup().view();
      node.drop(KEY);
      node.get(KEY).introduced = view;
      out.broadcast(view.words());
    }
  }

  /** Chooses cliques, and shares their constraints. */
  record Constrain(ConstraintChoice choice) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      LinearNode own = node.get(KEY);
      own.row.share(
          choice.choose(
              requireNonNull(own.introduced), mail.views(), node.dimension(), node.setup().seed()),
          out);
      own.introduced = null;
    }
  }

  /** Builds the node's row of the information matrix. Counts the well-constrained free nodes. */
  record Assemble() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      LinearNode own = node.get(KEY);
      own.row.receive(mail);
      return own.isWellConstrained() && !node.isAnchor();
    }
  }

  /**
   * A node with no position takes the mean of its neighbours that have one. Counts those that did.
   */
  record Seep() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      Neighbours around = node.neighbours();
      around.read(mail);
      int[] known = node.estimate().isKnown() ? new int[0] : around.knownSlots();
      if (known.length > 0) {
        Point sum = Point.ZERO;
        for (int slot : known) {
          sum = sum.plus(around.position(slot));
        }
        node.estimate().place(sum.times(1.0 / known.length), 0);
        node.show(out);
      }
      return known.length > 0;
    }
  }

  /** Starts conjugate gradients. */
  record Open() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.get(KEY).open(mail, out);
    }
  }

  /**
   * The sums of one iteration, for the residual r and u = r / K_ii.
   *
   * @param residual r · u
   * @param product u · K u
   */
  record Energies(double residual, double product, double squaredMoves)
      implements Reduction<Energies> {
    static final Energies NONE = new Energies(0, 0, 0);

    @Override
    public Energies plus(Energies other) {
      return new Energies(
          residual + other.residual, product + other.product, squaredMoves + other.squaredMoves);
    }
  }

  /** Multiplies, and takes the step of the round before. */
  record Iterate(double alpha, double beta) implements AutoStep<Energies> {
    @Override
    public Energies take(NodeState node, Inbox mail, Outbox out) {
      return node.estimate().isMovable() ? node.get(KEY).iterate(alpha, beta, mail, out) : none();
    }

    @Override
    public Energies none() {
      return Energies.NONE;
    }
  }

  /** Moves to the solution and a little aside. Poorly constrained nodes give up their position. */
  record Settle(double link) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isMovable()) {
        LinearNode own = node.get(KEY);
        // Nodes with the same neighbours would otherwise start in one place, and never part.
        double jitter = 1e-3 * link;
        Point nudge = Mixer.inCube(node.setup().random(1), node.dimension()).times(jitter);
        node.estimate().place(own.heading().plus(nudge), jitter);
        if (!own.isWellConstrained()) {
          node.estimate().unplace();
        }
      }
      node.drop(KEY);
    }
  }

  private final NodeState node;
  private final InformationRow row;
  private final double[] entries;

  /** The vectors of the iteration, three numbers each, in one array for the cache's sake. */
  private final double[] vectors = new double[18];

  private @Nullable LocalView introduced;
  private double diagonal;
  private boolean opening;

  private LinearNode(NodeState node) {
    this.node = node;
    row = new InformationRow(node.setup());
    entries = new double[node.setup().degree()];
  }

  private void open(Inbox mail, Outbox out) {
    Neighbours around = node.neighbours();
    around.read(mail);
    diagonal = 0;
    Point residual = Point.ZERO;
    for (int slot : around.knownSlots()) {
      entries[slot] = row.entry(slot) - SPRING;
      diagonal -= entries[slot];
      residual = residual.minus(around.position(slot).minus(node.at()).times(entries[slot]));
    }
    Arrays.fill(vectors, 0);
    residual.copyTo(vectors, RESIDUAL);
    opening = true;

    if (node.estimate().isMovable()) {
      send(RESIDUAL, out);
    }
  }

  private Energies iterate(double alpha, double beta, Inbox mail, Outbox out) {
    // K times the vector that every node sent, which here was one of these over the diagonal.
    Point multiplied = mail.weightedSum(Point.at(vectors, opening ? RESIDUAL : PRODUCT), entries);
    if (opening) {
      multiplied.copyTo(vectors, PRODUCT);
      opening = false;
    }
    double[] v = vectors;
    double residual = 0;
    double product = 0;
    double squaredMoves = 0;
    for (int axis = 0; axis < 3; axis++) {
      v[SECOND_IMAGE + axis] = multiplied.get(axis) + beta * v[SECOND_IMAGE + axis];
      v[IMAGE + axis] = v[PRODUCT + axis] + beta * v[IMAGE + axis];
      v[DIRECTION + axis] = v[RESIDUAL + axis] / diagonal + beta * v[DIRECTION + axis];
      double move = alpha * v[DIRECTION + axis];
      v[MOVE + axis] += move;
      v[RESIDUAL + axis] -= alpha * v[IMAGE + axis];
      v[PRODUCT + axis] -= alpha * v[SECOND_IMAGE + axis];
      residual += v[RESIDUAL + axis] * v[RESIDUAL + axis] / diagonal;
      product += v[RESIDUAL + axis] * v[PRODUCT + axis] / diagonal;
      squaredMoves += move * move;
    }
    send(PRODUCT, out);
    node.estimate().preview(heading());
    return new Energies(residual, product, squaredMoves);
  }

  private Point heading() {
    Point at = node.at();
    return new Point(
        at.x() + vectors[MOVE], at.y() + vectors[MOVE + 1], at.z() + vectors[MOVE + 2]);
  }

  private boolean isWellConstrained() {
    return row.constraints() >= node.dimension();
  }

  private void send(int vector, Outbox out) {
    out.broadcast(
        vectors[vector] / diagonal, vectors[vector + 1] / diagonal, vectors[vector + 2] / diagonal);
  }
}
