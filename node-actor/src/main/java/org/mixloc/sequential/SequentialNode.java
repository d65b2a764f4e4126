package org.mixloc.sequential;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.CliqueSearch;
import org.mixloc.constraint.DisplacementConstraint;
import org.mixloc.constraint.LocalView;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.WordCodec;
import org.mixloc.verdict.Verdict;

/**
 * Algorithm 4. With the others of a clique localized, the law's limit is known at once: p̂_i = −Σ
 * w_j p̂_j / w_i. The paper takes the first group that works; this takes the one that amplifies
 * errors least, and waits a little if even that one is poor, because each error spreads down the
 * wave.
 */
final class SequentialNode implements NodeProgram {

  /** Cliques of each size that are examined whenever a neighbour becomes localized. */
  private static final int EXAMINED = 64;

  /** Below this own weight the others are as good as flat, and say nothing of this node. */
  private static final double MIN_WEIGHT = 0.01;

  /** The node waits one round for each time that its group's amplification doubles past this. */
  private static final double GOOD_AMPLIFICATION = 4;

  /** Added to a group's quality, so that an exactly flat one, whose quality is zero, can serve. */
  private static final double QUALITY_FLOOR = 0.02;

  /** A position, how much it amplifies errors, and its predicted variance in arbitrary units. */
  private record Fix(Point position, double amplification, double variance) {}

  private final NodeSetup setup;
  private final Map<Integer, Fix> localized = new HashMap<>();
  private List<LocalView> views = List.of();
  private @Nullable Fix candidate;
  private @Nullable Point position;
  private int waited;

  SequentialNode(NodeSetup setup) {
    this.setup = setup;
    position = setup.anchor();
  }

  @Override
  public @Nullable Point position() {
    return position;
  }

  void introduce(Outbox out) {
    out.broadcast(setup.exactView().words());
  }

  Outcome outcome() {
    return new Outcome(setup.self(), verdict(), position);
  }

  void listen(Inbox mail, Outbox out) {
    if (position == null) {
      views = mail.views();
    } else {
      out.broadcast(WordCodec.encode(new Fix(position, 0, 0)));
    }
  }

  /** Says whether the node became localized or waits for a better group. */
  boolean join(Inbox mail, Outbox out) {
    if (position != null) {
      return false;
    }
    int known = localized.size();
    for (int slot = 0; slot < mail.degree(); slot++) {
      double[] news = mail.from(slot);
      if (news != null) {
        localized.put(setup.neighbours()[slot], WordCodec.decode(Fix.class, news));
      }
    }
    if (localized.size() > known) {
      searchGroups();
    }
    if (candidate == null) {
      return false;
    }
    if (candidate.amplification() > Math.scalb(GOOD_AMPLIFICATION, waited++)) {
      out.stayAwake();
    } else {
      position = candidate.position();
      views = List.of();
      out.broadcast(WordCodec.encode(candidate));
    }
    return true;
  }

  /** Four neighbours in space; failing that three in a plane with the node, or two in a line. */
  private void searchGroups() {
    List<LocalView> others = views.stream().filter(v -> localized.containsKey(v.self())).toList();
    long seed = setup.random(localized.size()).nextLong();
    CliqueSearch search = new CliqueSearch(setup.exactView(), others, setup.dimension(), seed);
    int full = setup.dimension() + 2;
    for (int size = full; size >= 3 && (size == full || candidate == null); size--) {
      for (DisplacementConstraint constraint : search.constraints(size, EXAMINED)) {
        Fix fix = solve(constraint);
        if (fix != null && (candidate == null || fix.variance() < candidate.variance())) {
          candidate = fix;
        }
      }
    }
  }

  private @Nullable Fix solve(DisplacementConstraint constraint) {
    double own = constraint.weights()[0];
    if (Math.abs(own) < MIN_WEIGHT) {
      return null;
    }
    Point sum = Point.ZERO;
    double variance = 1 / (own * own * (constraint.quality() + QUALITY_FLOOR));
    for (int member = 1; member < constraint.members().length; member++) {
      Fix other = fixOf(constraint.members()[member]);
      double share = -constraint.weights()[member] / own;
      sum = sum.plus(other.position().times(share));
      variance += share * share * other.variance();
    }
    Point found = sum;
    return constraint.keepsShape(node -> node == setup.self() ? found : fixOf(node).position())
        ? new Fix(found, 1 / (own * own) - 1, variance)
        : null;
  }

  private Fix fixOf(int neighbour) {
    return requireNonNull(localized.get(neighbour));
  }

  private Verdict verdict() {
    if (position != null) {
      return setup.anchor() == null ? Verdict.LOCALIZED : Verdict.ANCHOR;
    }
    return localized.size() > setup.dimension() ? Verdict.NO_USABLE_GROUP : Verdict.WAVE_NEVER_CAME;
  }
}
