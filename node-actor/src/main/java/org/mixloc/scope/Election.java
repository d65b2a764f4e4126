package org.mixloc.scope;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * Elects seeds that are evenly spread over an island, from its links alone, and tells each node
 * which are nearest. The seeds of a level are elected among those of the level below, more links
 * apart (Luby's method), until they are few enough.
 */
final class Election {
  /** The coordinator holds some sums for each seed, so there are never more. */
  static final int MOST_SEEDS = 512;

  private static final Workspace<Election> KEY = Workspace.lasting(node -> new Election());

  /** The candidates that no seed is near send their lots. Counts them. */
  record Stand(int radius, boolean firstLevel, boolean firstBallot) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      Election own = node.get(KEY);
      if (firstBallot) {
        own.lot =
            (firstLevel && own.takesPart()) || own.seed
                ? 1 + Mixer.uniform(node.setup().seed(), node.setup().self(), radius)
                : 0;
        own.seed = false;
      } else if (own.hear(mail) > 0) {
        own.lot = 0;
      }
      return own.begin(own.lot, out);
    }
  }

  /** Passes the highest number on by one link. */
  record Relay() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Election own = node.get(KEY);
      double before = own.highest;
      if (own.hear(mail) > before) {
        out.broadcast(own.highest);
      }
    }
  }

  /** A candidate that heard no higher lot becomes a seed, and says so. Counts those that do. */
  record Win() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      Election own = node.get(KEY);
      boolean wins = own.lot > 0 && own.hear(mail) == own.lot;
      own.seed |= wins;
      return own.begin(wins ? 1 : 0, out);
    }
  }

  /** The seeds send their numbers, and report them. */
  record Announce() implements AutoStep<KeyedSums> {
    @Override
    public KeyedSums take(NodeState node, Inbox mail, Outbox out) {
      Election own = node.get(KEY);
      own.nearest = own.seed ? new int[] {node.setup().self()} : new int[0];
      if (!own.seed) {
        return none();
      }
      out.broadcast(node.setup().self());
      return KeyedSums.of(node.setup().self());
    }

    @Override
    public KeyedSums none() {
      return KeyedSums.NONE;
    }
  }

  /** Takes the first seeds that it hears of, up to so many. Counts the nodes that took any. */
  record Follow(int most) implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return node.get(KEY).follow(most, mail, out);
    }
  }

  /** Confined nodes that are their groups' seeds stay so. */
  record Stay() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Election own = node.get(KEY);
      own.seed = own.takesPart() && node.group() == node.setup().self();
    }
  }

  /** Counts the nodes that take part and have heard of no seed. */
  record CountUnreached() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return node.get(KEY).takesPart() && node.get(KEY).nearest.length == 0;
    }
  }

  private boolean seed;
  private double lot;
  private double highest;
  private int[] nearest = {};

  /** The only slots that count; null if all do. */
  private @Nullable BitSet along;

  private Election() {}

  /** Elects at most so many seeds, and gives their numbers in rising order. */
  static Script<double[]> hold(int most, int nearestKept) {
    return level(1, Math.max(1, Math.min(MOST_SEEDS, most)), 0).then(() -> announce(nearestKept));
  }

  /** Has the node's next election heed these links alone. With none, it takes no part. */
  static void confine(NodeState node, BitSet slots) {
    node.drop(KEY);
    node.get(KEY).along = slots;
  }

  /**
   * Elects about so many seeds among confined nodes, and one at least in each set that their links
   * join. If those are too many, no node has a seed.
   */
  static Script<Nothing> holdConfined(int wanted) {
    return level(1, Math.min(MOST_SEEDS, wanted), Integer.MAX_VALUE)
        .then(seeds -> Script.when(seeds <= MOST_SEEDS, () -> announce(1)));
  }

  /** Keeps the seeds that confined nodes have, and says whether their links reach them all. */
  static Script<Boolean> keepConfined() {
    return Script.ask(new Stay())
        .then(() -> announce(1))
        .thenAsk(new CountUnreached())
        .map(unreached -> unreached.nodes() == 0);
  }

  private static Script<double[]> announce(int nearestKept) {
    return Script.ask(new Announce())
        .then(seeds -> Script.exhaust(new Follow(nearestKept)).map(unused -> seeds.keys()));
  }

  /** The seeds nearest to a node, the nearest first. It then forgets the election. */
  static int[] takeNearest(NodeState node) {
    int[] seeds = node.get(KEY).nearest;
    node.drop(KEY);
    return seeds;
  }

  /**
   * Gives the number of seeds.
   *
   * @param before their number at the last level, where they stop falling once no links join any
   *     two; else 0
   */
  private static Script<Integer> level(int radius, int most, int before) {
    return ballot(radius, true, 0)
        .then(
            seeds ->
                seeds > most && (seeds < before || before == 0)
                    ? level(radius + (radius + 2) / 3, most, before == 0 ? 0 : seeds)
                    : Script.done(seeds));
  }

  private boolean takesPart() {
    return along == null || !along.isEmpty();
  }

  private double @Nullable [] heard(Inbox mail, int slot) {
    return along == null || along.get(slot) ? mail.from(slot) : null;
  }

  private static Script<Integer> ballot(int radius, boolean first, int elected) {
    return Script.ask(new Stand(radius, radius == 1, first))
        .then(
            standing ->
                standing.nodes() == 0
                    ? Script.done(elected)
                    : relay(radius - 1)
                        .thenAsk(new Win())
                        .then(
                            won ->
                                relay(radius - 1)
                                    .then(() -> ballot(radius, false, elected + won.nodes()))));
  }

  private static Script<Nothing> relay(int links) {
    return Script.when(links > 0, () -> Script.ask(new Relay()).then(() -> relay(links - 1)));
  }

  private boolean begin(double number, Outbox out) {
    highest = number;
    if (number > 0) {
      out.broadcast(number);
    }
    return number > 0;
  }

  private double hear(Inbox mail) {
    for (int slot = 0; slot < mail.degree(); slot++) {
      double[] words = heard(mail, slot);
      highest = words == null ? highest : Math.max(highest, words[0]);
    }
    return highest;
  }

  /** Among seeds that are as near, those that more neighbours follow make the rounder groups. */
  private boolean follow(int most, Inbox mail, Outbox out) {
    Map<Integer, Integer> votes = new TreeMap<>();
    for (int slot = 0; slot < mail.degree() && nearest.length < most; slot++) {
      double[] words = heard(mail, slot);
      for (int at = 0; words != null && at < words.length; at++) {
        votes.merge((int) words[at], 1, Integer::sum);
      }
    }
    Arrays.stream(nearest).forEach(votes::remove);
    if (votes.isEmpty()) {
      return false;
    }
    int[] taken =
        votes.entrySet().stream()
            .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
            .limit(most - nearest.length)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    nearest = IntStream.concat(Arrays.stream(nearest), Arrays.stream(taken)).toArray();
    out.broadcast(Arrays.stream(taken).asDoubleStream().toArray());
    return true;
  }
}
