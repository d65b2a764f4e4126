package org.mixloc.stage.pose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Rotation;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.ResidualSums;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * The steps of {@link ShapeScript}. Meanwhile a body's estimate is its place in its chain's axes,
 * in which the root stands at the origin.
 */
final class ShapeSteps {
  private static final Workspace<Fitting> KEY = Workspace.lasting(Fitting::new);

  /**
   * The weight of a loop closure while odometry alone gives the shape. It only joins the pieces.
   */
  private static final double FAINT = 1e-6;

  /** A weight that changes by less has settled. */
  private static final double SETTLED = 0.1;

  /** Which poses the next fit heeds. */
  enum Heed {
    ALL,
    ODOMETRY,
    THOSE_THAT_FIT,
    THE_SAME
  }

  /** The arrays go by the node's poses. */
  private static final class Fitting {
    final int[] rows;
    final double[] weights;
    final double[] squares;
    final Quaternion[] targets;
    boolean composed;
    @Nullable LinkLaplacian laplacian;
    BitSet letGo = new BitSet();

    Fitting(NodeState node) {
      rows = ChainNode.poses(node);
      weights = new double[rows.length];
      squares = new double[rows.length];
      targets = new Quaternion[rows.length];
    }
  }

  /** A body's rotation, as its group sends it. */
  private record Turned(int group, Quaternion rotation) {}

  private static final Workspace<Quaternion[]> ROTATION =
      Workspace.lasting(node -> new Quaternion[] {Quaternion.IDENTITY});

  private ShapeSteps() {}

  /** Puts every body at the origin. Each group's seed takes its own axes, and sends them. */
  record Begin() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Estimate estimate = node.estimate();
      int chain = ChainNode.of(node).chain;
      estimate.referTo(PoseStart.ADRIFT);
      estimate.unplace();
      if (chain != ChainNode.NONE) {
        estimate.place(Point.ZERO, 0);
        estimate.setMovable(chain != node.setup().self());
      }
      node.get(KEY).composed = false;
      if (ChainNode.of(node).group == node.setup().self()) {
        compose(node, Quaternion.IDENTITY, out);
      }
    }
  }

  /**
   * A body takes its rotation from the first neighbour of its group that has one. What is left to
   * fit is then alike within a group, as the coarse correction needs. Counts those that do.
   */
  record Compose() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      for (int slot = 0; slot < mail.degree() && !node.get(KEY).composed; slot++) {
        double[] words = mail.from(slot);
        Quaternion link = ChainNode.of(node).links[slot];
        Turned heard = words == null ? null : WordCodec.decode(Turned.class, words);
        if (heard != null && link != null && heard.group() == ChainNode.of(node).group) {
          compose(node, heard.rotation().after(link.inverse()), out);
          return true;
        }
      }
      return false;
    }
  }

  /** Reads the beacons, and sends the rotation. */
  record Tell() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.neighbours().read(mail);
      if (ChainNode.of(node).chain != ChainNode.NONE) {
        out.broadcast(WordCodec.encode(rotation(node)));
      }
    }
  }

  /** Compares each pose with the shape. */
  record Judge(Weighting noise) implements AutoStep<PoseMisfits> {
    @Override
    public PoseMisfits take(NodeState node, Inbox mail, Outbox out) {
      Fitting own = node.get(KEY);
      Factors factors = node.factors();
      PoseMisfits all = none();
      for (int index = 0; index < own.rows.length; index++) {
        int row = own.rows[index];
        own.targets[index] =
            WordCodec.decode(Quaternion.class, requireNonNull(mail.from(factors.firstSlot(row))));
        Point turn = mismatch(node, index).turn().times(1 / factors.sigmaAngle(row, noise));
        Point shift = gap(node, row).times(1 / factors.sigma(row, noise));
        own.squares[index] = (turn.dot(turn) + shift.dot(shift)) / factors.freedom(row);
        all =
            all.plus(
                PoseMisfits.of(
                    own.squares[index], ChainNode.isOdometry(node, factors.firstSlot(row))));
      }
      return all;
    }

    @Override
    public PoseMisfits none() {
      return PoseMisfits.NONE;
    }
  }

  /**
   * Weighs the poses, and sends the right side of the fit of the rotations, or else of the places.
   * Counts the nodes whose weights have changed.
   */
  record Load(boolean rotations, Heed heed, double scale, Weighting noise)
      implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      Fitting own = node.get(KEY);
      boolean changed = false;
      List<LinkLaplacian.Edge> edges = new ArrayList<>();
      for (int index = 0; index < own.rows.length; index++) {
        boolean odometry = ChainNode.isOdometry(node, node.factors().firstSlot(own.rows[index]));
        double weight =
            switch (heed) {
              case ALL -> 1;
              case ODOMETRY -> odometry ? 1 : FAINT;
              case THOSE_THAT_FIT -> PoseMisfits.weight(own.squares[index], odometry, scale);
              case THE_SAME -> own.weights[index];
            };
        changed |= Math.abs(weight - own.weights[index]) > SETTLED;
        own.weights[index] = weight;
        edges.add(edge(node, index));
      }
      KrylovNode.leave(node);
      own.laplacian = null;
      if (ChainNode.of(node).chain != ChainNode.NONE) {
        own.laplacian = new LinkLaplacian(edges, node.setup().degree());
        own.laplacian.load(columns(rotations, node.dimension()), out);
      }
      return changed;
    }

    /**
     * A rotation R becomes C R. A pose asks for Cⱼ = Cᵢ G, so each row of C is a column of the fit.
     */
    private LinkLaplacian.Edge edge(NodeState node, int index) {
      Fitting own = node.get(KEY);
      int row = own.rows[index];
      Factors factors = node.factors();
      double sigma = rotations ? factors.sigmaAngle(row, noise) : factors.sigma(row, noise);
      Rotation map = rotations ? Rotation.of(mismatch(node, index).inverse()) : Rotation.IDENTITY;
      return new LinkLaplacian.Edge(
          factors.firstSlot(row),
          own.weights[index] / (sigma * sigma),
          map,
          rotations
              ? IntStream.range(0, 3)
                  .mapToObj(Point::axis)
                  .map(axis -> axis.minus(map.apply(axis)))
                  .toList()
              : List.of(gap(node, row)));
    }
  }

  record Open() implements AutoStep<ResidualSums>, Step.Awake {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      LinkLaplacian laplacian = node.get(KEY).laplacian;
      return laplacian == null ? none() : laplacian.open(node, mail, out);
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  /** Takes the solution, of a matrix the nearest rotation, and sends a beacon. */
  record Take(boolean rotations) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      if (krylov.isSolving() && rotations) {
        double[] sums = new double[9];
        for (int row = 0; row < krylov.columns(); row++) {
          Rotation.addPair(sums, 0, 1, Point.axis(row).plus(krylov.solution(row)), Point.axis(row));
        }
        node.get(ROTATION)[0] =
            Rotation.bestFor(sums, node.dimension()).quaternion().after(rotation(node)).unit();
      } else if (krylov.isSolving()) {
        node.estimate().place(node.at().plus(krylov.solution(0)), 0);
      }
      KrylovNode.leave(node);
      node.show(out);
    }
  }

  /** Keeps the shape as the best so far, with the poses that it has let go. */
  record Keep() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Fitting own = node.get(KEY);
      ChainNode chain = ChainNode.of(node);
      chain.place = node.estimate().hasPosition() ? node.at() : Point.ZERO;
      chain.rotation = rotation(node);
      own.letGo = new BitSet();
      for (int index = 0; index < own.rows.length; index++) {
        own.letGo.set(own.rows[index], PoseMisfits.isLetGo(own.weights[index]));
      }
    }
  }

  /** Leaves out the poses that the best shape let go, and gives up the estimate. */
  record End() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.factors().leaveOut(node.get(KEY).letGo);
      node.drop(KEY);
      node.drop(ROTATION);
      PoseStart.returnToAnchors(node);
    }
  }

  /** In 2-D one row of a rotation says all. */
  static int columns(boolean rotations, int dimension) {
    return rotations && dimension == 3 ? 3 : 1;
  }

  private static Quaternion rotation(NodeState node) {
    return node.get(ROTATION)[0];
  }

  private static void compose(NodeState node, Quaternion rotation, Outbox out) {
    node.get(KEY).composed = true;
    node.get(ROTATION)[0] = rotation;
    out.broadcast(WordCodec.encode(new Turned(ChainNode.of(node).group, rotation)));
  }

  /** G = Rᵢ Z Rⱼᵀ, which is no rotation where a pose fits. */
  private static Quaternion mismatch(NodeState node, int index) {
    Fitting own = node.get(KEY);
    return rotation(node)
        .after(ChainNode.measured(node, own.rows[index]))
        .after(own.targets[index].inverse());
  }

  /** From where a pose puts its target to where that is. */
  private static Point gap(NodeState node, int row) {
    return node.neighbours()
        .position(node.factors().firstSlot(row))
        .minus(node.at())
        .minus(rotation(node).apply(node.setup().rows().vector(row)));
  }
}
