package org.mixloc.scope;

import java.util.BitSet;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/** Puts the nodes into compact groups, which linear solves move as wholes. */
public final class Grouping {
  /** With an anchor this many links from each node, at most, no part hangs weakly. */
  private static final int NEAR = 6;

  /** Fewer anchors than one in so many nodes can be near them all, and yet let them sway. */
  private static final int NODES_PER_ANCHOR = 50;

  /**
   * The least size of a group, in the mean. Smaller ones would hand the coordinator too much of the
   * fit.
   */
  private static final int NODES_PER_GROUP = 5;

  private static final Workspace<boolean[]> REACHED = Workspace.lasting(node -> new boolean[1]);

  /** The anchors call. Counts them. */
  record Call() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return node.isAnchor() && new Echo().counts(node, mail, out);
    }
  }

  /** A node that hears the call for the first time passes it on. Counts those that do. */
  record Echo() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      boolean first = !node.get(REACHED)[0];
      node.get(REACHED)[0] = true;
      if (first) {
        out.broadcast(1);
      }
      return first;
    }
  }

  /** Each node joins the group of its nearest seed. */
  record Join() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.joinGroup(Election.takeNearest(node)[0]);
    }
  }

  private Grouping() {}

  /** Whether solid anchors are near every node, so that no part hangs weakly. */
  public static Script<Boolean> isWellAnchored(Island island) {
    return island.anchors().count() * NODES_PER_ANCHOR < island.size() || !island.hasSolidAnchors()
        ? Script.done(false)
        : Script.ask(new Call()).then(anchors -> reaches(island.size() - anchors.nodes(), NEAR));
  }

  /**
   * Gives the number of groups. Past their greatest number they grow, and between anchors that are
   * everywhere they then cost more work than they save.
   */
  public static Script<Integer> form(Island island, boolean wellAnchored) {
    int wanted = island.freeNodes() / NODES_PER_GROUP;
    return wanted == 0 || (wellAnchored && wanted > Election.MOST_SEEDS)
        ? Script.done(0)
        : Election.hold(wanted, 1)
            .then(seeds -> Script.ask(new Join()).map(unused -> seeds.length));
  }

  private static Script<Boolean> reaches(int nodes, int links) {
    return nodes == 0 || links == 0
        ? Script.done(nodes == 0)
        : Script.ask(new Echo()).then(reached -> reaches(nodes - reached.nodes(), links - 1));
  }

  /** The coordinator holds some sums for each group, so there are never more. */
  public static int mostGroups() {
    return Election.MOST_SEEDS;
  }

  /**
   * Has the node take part in {@link #formConfined} along these links alone. Their ends must agree.
   */
  public static void confine(NodeState node, BitSet slots) {
    Election.confine(node, slots);
  }

  /** Elects about so many seeds among such nodes; or none, if their links join too many sets. */
  public static Script<Nothing> formConfined(int groups) {
    return Election.holdConfined(groups);
  }

  /** The same, but the present seeds stay if they reach all such nodes, which saves an election. */
  public static Script<Nothing> renewConfined(int groups) {
    return Election.keepConfined().then(kept -> Script.when(!kept, () -> formConfined(groups)));
  }

  /** After that, the seed of the node's group; −1 if it has none. It then forgets the election. */
  public static int takeSeed(NodeState node) {
    int[] nearest = Election.takeNearest(node);
    return nearest.length == 0 ? -1 : nearest[0];
  }
}
