package org.mixloc.stage.multilateration;

import java.util.List;
import java.util.stream.Stream;
import org.mixloc.factor.Fixes;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.PointPairs;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;

/** The steps of a multilateration. */
final class MultilaterationSteps {
  private MultilaterationSteps() {}

  /** Who gets loci. */
  enum Audience {
    /** Neighbours with no position, from all rows. */
    WAITING,
    /** The same, from the rows that were not rejected. */
    AUDITED,
    /** The nodes of a trial's region, from all rows. */
    MOVABLE
  }

  /**
   * Known nodes send loci, none more precise than {@code slack}, as a share of a link, or than so
   * many of their conditional sigmas.
   */
  record Hint(
      Weighting weighting, double slack, double caution, Audience audience, double typicalLength)
      implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      MultilaterationNode.of(node).hint(this, mail, out);
    }
  }

  /** A waiting node takes a position if the loci allow, or bids to guess one. */
  record Place(Admission admission, Guessing guessing) implements AutoStep<Front>, Step.Awake {
    @Override
    public Front take(NodeState node, Inbox mail, Outbox out) {
      return MultilaterationNode.of(node).place(admission, guessing, mail, out);
    }

    @Override
    public Front none() {
      return Front.NONE;
    }
  }

  /** A waiting node counts as known if the loci confirm the position that it has. */
  record Vouch(Admission admission) implements AutoStep<Front>, Step.Awake {
    @Override
    public Front take(NodeState node, Inbox mail, Outbox out) {
      return MultilaterationNode.of(node).vouch(admission, mail, out);
    }

    @Override
    public Front none() {
      return Front.NONE;
    }
  }

  /** Nodes with a few places tell them to their waiting neighbours. */
  record Offer() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      MultilaterationNode.of(node).offer(out);
    }
  }

  /** Rules out the places that fit none of a neighbour's. Counts the nodes that ruled any out. */
  record Prune() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return MultilaterationNode.of(node).prune(mail, out);
    }
  }

  /** A movable node seeks a rival place that fits about as well, or better. */
  record Seek(double typicalLength, boolean afresh) implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isMovable()) {
        MultilaterationNode.of(node).seek(typicalLength, afresh, mail, out);
      }
    }
  }

  /** It jumps there, or waits for a neighbour. */
  record Jump() implements AutoStep<Jumps>, Step.Awake {
    @Override
    public Jumps take(NodeState node, Inbox mail, Outbox out) {
      return MultilaterationNode.of(node).jump(mail);
    }

    @Override
    public Jumps none() {
      return Jumps.NONE;
    }
  }

  /** Every node bids to be the seed; a salt other than 0 adds chance. */
  record Nominate(int salt) implements AutoStep<Priority> {
    @Override
    public Priority take(NodeState node, Inbox mail, Outbox out) {
      return Priority.forSeed(node, salt);
    }

    @Override
    public Priority none() {
      return Priority.NONE;
    }
  }

  /**
   * All but the seed give up their position, anchors too. It stands at the origin, or at its
   * height.
   */
  record Plant(int seed) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().unplace();
      if (seed == node.setup().self()) {
        Fixes fixes = node.estimate().fixes();
        Reference system = node.estimate().reference();
        boolean raised = !system.placed() && system.heights() && fixes.gives(2);
        node.estimate().place(raised ? new Point(0, 0, fixes.place().z()) : Point.ZERO, 0);
      }
    }
  }

  /** The sums over the placed nodes that have a target; and a few anchors one by one. */
  record Targets(PointPairs pairs, List<AnchorFit.Match> few) implements Reduction<Targets> {
    static final Targets NONE = new Targets(PointPairs.NONE, List.of());

    @Override
    public Targets plus(Targets other) {
      return other.pairs.count() == 0
          ? this
          : new Targets(
              pairs.plus(other.pairs),
              pairs.count() + other.pairs.count() > AnchorFit.MOST_ANCHORS
                  ? List.of()
                  : Stream.concat(few.stream(), other.few.stream()).toList());
    }
  }

  /** Pairs each position with its anchor or, with no anchors, with the place before the trial. */
  record Pair(boolean anchorFree) implements AutoStep<Targets> {
    @Override
    public Targets take(NodeState node, Inbox mail, Outbox out) {
      Estimate.Saved before = node.estimate().beforeTrial();
      Point target =
          !anchorFree ? node.estimate().anchor() : before == null ? null : before.position();
      if (node.estimate().isKnown() && target != null) {
        return new Targets(
            PointPairs.of(node.at(), target),
            anchorFree
                ? List.of()
                : List.of(new AnchorFit.Match(node.setup().self(), node.at(), target)));
      }
      return none();
    }

    @Override
    public Targets none() {
      return Targets.NONE;
    }
  }
}
