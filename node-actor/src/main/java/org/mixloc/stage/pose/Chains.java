package org.mixloc.stage.pose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Quaternion;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.scope.Grouping;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * Finds the chains. Passing a label along one would take a round for each link, so the bodies form
 * small groups, and the groups that touch are joined from their sums. The same groups then serve
 * every linear solve.
 */
final class Chains {
  /** A chain bends at every link, so its groups are as small as their bounded number allows. */
  private static final int BODIES_PER_GROUP = 2;

  /**
   * The chains of an island.
   *
   * @param groups none if the chains are too many
   * @param largest the root of the one with most bodies
   * @param reached the nodes that are bodies, or neighbours of one
   */
  record Found(int groups, int largest, int bodies, int reached) {}

  /** Tells each neighbour of which it has a pose how its own body lies in that one's axes. */
  record Link() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Quaternion[] links = ChainNode.of(node).links;
      Arrays.fill(links, null);
      double[] @Nullable [] messages = new double[links.length][];
      for (int row : ChainNode.poses(node)) {
        if (ChainNode.counts(node, row)) {
          int slot = node.factors().firstSlot(row);
          links[slot] = ChainNode.measured(node, row);
          messages[slot] = WordCodec.encode(ChainNode.measured(node, row).inverse());
        }
      }
      out.address(messages);
    }
  }

  /** Takes those links. Counts the bodies, which say whether they have odometry. */
  record Meet() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      ChainNode own = ChainNode.of(node);
      for (int slot = 0; slot < mail.degree(); slot++) {
        double[] words = mail.from(slot);
        own.links[slot] =
            words == null ? own.links[slot] : WordCodec.decode(Quaternion.class, words);
      }
      if (own.isLinked()) {
        out.broadcast(hasOdometry(node) ? 1 : 0);
      }
      return own.isLinked();
    }
  }

  /** Has groups form along poses, or if it can along odometry alone. Counts the nodes in reach. */
  record Enlist(boolean alongOdometry) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      BitSet along = new BitSet();
      boolean near = false;
      for (int slot = 0; slot < mail.degree(); slot++) {
        double[] words = mail.from(slot);
        near |= words != null;
        if (words != null && ChainNode.of(node).links[slot] != null) {
          along.set(
              slot,
              !alongOdometry
                  || ChainNode.isOdometry(node, slot)
                  || words[0] == 0
                  || !hasOdometry(node));
        }
      }
      Grouping.confine(node, along);
      return near;
    }
  }

  /** Bodies send their groups. */
  record Greet() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      ChainNode own = ChainNode.of(node);
      own.group = Grouping.takeSeed(node);
      own.laid = false;
      if (own.group != ChainNode.NONE) {
        out.broadcast(own.group);
      }
    }
  }

  /** Sums the bodies of each group under its pair with itself, and names each pair that touches. */
  record Touch() implements AutoStep<KeyedSums> {
    @Override
    public KeyedSums take(NodeState node, Inbox mail, Outbox out) {
      ChainNode own = ChainNode.of(node);
      List<KeyedSums> pairs = new ArrayList<>();
      for (int slot = 0; slot < mail.degree(); slot++) {
        double[] words = mail.from(slot);
        if (words != null && own.links[slot] != null && words[0] < own.group) {
          pairs.add(KeyedSums.of(pair(own.group, (int) words[0]), 0));
        }
      }
      return own.group != ChainNode.NONE
          ? KeyedSums.of(pair(own.group, own.group), 1).plusAll(pairs)
          : none();
    }

    @Override
    public KeyedSums none() {
      return KeyedSums.NONE;
    }
  }

  /** Gives the bodies of these groups, which are in rising order, these chains. */
  record Label(double[] groups, double[] chains) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      ChainNode own = ChainNode.of(node);
      own.chain =
          own.group != ChainNode.NONE
              ? (int) chains[Arrays.binarySearch(groups, own.group)]
              : ChainNode.NONE;
    }
  }

  /** Makes those groups the ones of linear solves. A point has one of its own, if there is room. */
  record Join(boolean room) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      int group = ChainNode.of(node).group;
      node.joinGroup(group == ChainNode.NONE && room ? node.setup().self() : group);
      if (!room && group != ChainNode.NONE) {
        out.broadcast(group);
      }
    }
  }

  /** A point with no group joins a neighbour's. Counts those that do. */
  record Follow() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      for (int slot = 0; slot < mail.degree() && node.group() == ChainNode.NONE; slot++) {
        double[] words = mail.from(slot);
        if (words != null) {
          node.joinGroup((int) words[0]);
          out.broadcast(node.group());
          return true;
        }
      }
      return false;
    }
  }

  /** Two nodes' numbers fit into the 53 bits that a key has. */
  private static final long PAIR = 1L << 26;

  private Chains() {}

  /** Forms new groups along the poses that count, and joins them into chains. */
  static Script<Found> form(boolean alongOdometry) {
    return find(alongOdometry, Grouping::formConfined);
  }

  /** Finds the chains of the poses that still count, by the present groups if it can. */
  static Script<Found> renew() {
    return find(false, Grouping::renewConfined);
  }

  private static Script<Found> find(boolean alongOdometry, IntFunction<Script<Nothing>> grouping) {
    return link()
        .then(
            bodies ->
                Script.ask(new Enlist(alongOdometry))
                    .then(
                        near ->
                            grouping
                                .apply(bodies.nodes() / BODIES_PER_GROUP)
                                .thenAsk(new Greet())
                                .thenAsk(new Touch())
                                .then(pairs -> label(pairs, near.nodes()))));
  }

  /** Has the linear solves of an island of so many nodes use the groups that were found. */
  static Script<Nothing> lendGroups(Found found, int nodes) {
    boolean room = found.groups() + nodes - found.bodies() <= Grouping.mostGroups();
    return Script.when(
        found.groups() > 0,
        () ->
            Script.ask(new Join(room))
                .then(() -> Script.when(!room, () -> Script.exhaust(new Follow()))));
  }

  /** Tells both ends of each pose that counts, and counts the bodies. */
  static Script<Count> link() {
    return Script.ask(new Link()).thenAsk(new Meet());
  }

  private static Script<Found> label(KeyedSums pairs, int reached) {
    SortedMap<Integer, Integer> parents = new TreeMap<>();
    for (double key : pairs.keys()) {
      int one = root(parents, (int) ((long) key / PAIR));
      int other = root(parents, (int) ((long) key % PAIR));
      parents.put(Math.max(one, other), Math.min(one, other));
    }
    Map<Integer, Double> sizes = new TreeMap<>();
    for (int rank = 0; rank < pairs.size(); rank++) {
      sizes.merge(
          root(parents, (int) ((long) pairs.keys()[rank] / PAIR)),
          pairs.values()[rank],
          Double::sum);
    }
    int largest =
        sizes.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(ChainNode.NONE);
    List<Integer> groups = List.copyOf(parents.keySet());
    return Script.ask(
            new Label(
                groups.stream().mapToDouble(group -> group).toArray(),
                groups.stream().mapToDouble(group -> root(parents, group)).toArray()))
        .map(
            unused ->
                new Found(
                    groups.size(), largest, (int) Arrays.stream(pairs.values()).sum(), reached));
  }

  private static int root(Map<Integer, Integer> parents, int group) {
    int parent = parents.computeIfAbsent(group, itself -> itself);
    return parent == group ? group : root(parents, parent);
  }

  private static double pair(int higher, int lower) {
    return (double) (higher * PAIR + lower);
  }

  private static boolean hasOdometry(NodeState node) {
    Quaternion[] links = ChainNode.of(node).links;
    return IntStream.range(0, links.length)
        .anyMatch(slot -> links[slot] != null && ChainNode.isOdometry(node, slot));
  }
}
