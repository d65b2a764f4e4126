package org.mixloc.stage.pose;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/** A node's place in a <i>chain</i>: a connected set of bodies that poses join. */
final class ChainNode {
  static final Workspace<ChainNode> KEY = Workspace.lasting(ChainNode::new);

  /** The chain of a node that is in none. */
  static final int NONE = -1;

  /**
   * By slot: the rotation of that neighbour's body in the node's own axes, if a pose joins them.
   */
  final @Nullable Quaternion[] links;

  /** The number of its group's seed. */
  int group = NONE;

  /** The number of the chain's root. */
  int chain = NONE;

  /** The node's pose in the chain's own axes. */
  Point place = Point.ZERO;

  Quaternion rotation = Quaternion.IDENTITY;

  /** Whether its chain has been laid among the nodes that have a place. */
  boolean laid;

  private ChainNode(NodeState node) {
    links = new Quaternion[node.setup().degree()];
  }

  static ChainNode of(NodeState node) {
    return node.get(KEY);
  }

  boolean isLinked() {
    return Arrays.stream(links).anyMatch(Objects::nonNull);
  }

  /** Whether it is in a chain that is still to be laid. */
  boolean isAdrift() {
    return chain != NONE && !laid;
  }

  /** Whether nothing has been held against a row so far. */
  static boolean counts(NodeState node, int row) {
    return !node.factors().isLeftOut(row) && !node.assessment().rows().rejects(row);
  }

  /** The node's rows that give a neighbour's pose. */
  static int[] poses(NodeState node) {
    Factors factors = node.factors();
    return IntStream.range(0, factors.isOriented() ? factors.size() : 0)
        .filter(row -> !factors.isFix(row) && factors.rows().attitude(row) != null)
        .toArray();
  }

  static Quaternion measured(NodeState node, int row) {
    return requireNonNull(node.setup().rows().attitude(row)).rotation();
  }

  /** A pose between two nodes whose ids follow each other is odometry. Any other closes a loop. */
  static boolean isOdometry(NodeState node, int slot) {
    return Math.abs(node.setup().neighbours()[slot] - node.setup().self()) == 1;
  }
}
