package org.mixloc.stage.audit;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.geometry.Moments;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;
import org.mixloc.state.Workspace;
import org.mixloc.verdict.Thresholds;

/**
 * The cheap part of an audit. The refinement has shown which rows fit, so in a dense network it is
 * enough to count them: a node that many rows tie to known nodes on all sides has no other place.
 */
final class QuickAudit {

  private static final Workspace<QuickAudit> KEY = Workspace.lasting(QuickAudit::new);

  /** A known node says, once, which waiting neighbours its rows constrain. */
  record Tell() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.get(KEY).tell(mail, out);
    }
  }

  /** A node counts as known if enough rows tie it to known ones. Counts the nodes that do. */
  record Confirm() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      boolean confirmed =
          !node.estimate().isKnown()
              && !node.assessment().hasRival()
              && node.get(KEY).isConfirmed(mail);
      if (confirmed) {
        node.estimate().setKnown(true);
        node.show(out);
        out.stayAwake();
      }
      return confirmed;
    }
  }

  private final NodeState node;
  private final BitSet vouching = new BitSet();
  private boolean told;

  private QuickAudit(NodeState node) {
    this.node = node;
  }

  /**
   * Carries a multilateration on for as long as counting gets anywhere, and says how many nodes
   * joined.
   */
  static Script<Integer> spread() {
    return Script.ask(new Show()).then(() -> spread(0));
  }

  private static Script<Integer> spread(int reached) {
    return Script.ask(new Tell())
        .thenAsk(new Confirm())
        .then(
            joined ->
                joined.nodes() > 0
                    ? spread(reached + joined.nodes())
                    : Script.ask(new Show()).map(unused -> reached));
  }

  static void forget(NodeState node) {
    node.drop(KEY);
  }

  private void tell(Inbox mail, Outbox out) {
    Neighbours around = node.neighbours();
    boolean news = around.read(mail);
    if (!node.estimate().isKnown()) {
      if (news) {
        out.stayAwake();
      }
    } else if (!told && around.any(around::isWaiting)) {
      BitSet tied = tiedTo(around::isKnown);
      double[] @Nullable [] messages = new double[around.degree()][];
      for (int slot = tied.nextSetBit(0); slot >= 0; slot = tied.nextSetBit(slot + 1)) {
        messages[slot] = around.isWaiting(slot) ? new double[] {1} : null;
      }
      out.address(messages);
      told = true;
    }
  }

  private boolean isConfirmed(Inbox mail) {
    Neighbours around = node.neighbours();
    int dimension = node.setup().dimension();
    int known = 0;
    for (int slot = 0; slot < around.degree(); slot++) {
      known += around.isKnown(slot) ? 1 : 0;
      if (mail.from(slot) != null) {
        vouching.set(slot);
      }
    }
    if (known < dimension + 2) {
      return false;
    }
    BitSet sources = tiedTo(around::isKnown);
    for (int slot = 0; slot < around.degree(); slot++) {
      if (!around.isKnown(slot)) {
        sources.clear(slot);
      }
    }
    // A node's own ratios or angles to m nodes are at least m − 1 independent numbers.
    int numbers = Math.max(0, sources.cardinality() - 1) + vouching.cardinality();
    sources.or(vouching);
    return sources.cardinality() >= dimension + 2
        && numbers >= 2 * dimension + 2
        && isThick(sources);
  }

  /** The slots that some row which fits constrains, given only the node itself and known others. */
  private BitSet tiedTo(IntPredicate known) {
    Factors table = node.factors();
    Readings rows = node.setup().rows();
    BitSet tied = new BitSet();
    int knownBearing = -1;
    boolean twoBearings = false;
    BitSet bearings = new BitSet();
    for (int row = 0; row < table.size(); row++) {
      // A row that goes by the vertical may hold a node in one direction only, whoever it names.
      if (node.assessment().isRejected(row) || table.isFix(row) || isPartial(rows, row)) {
        continue;
      }
      int first = table.firstSlot(row);
      int second = table.secondSlot(row);
      boolean hasLength = Models.gives(rows, row, LocusKind.LENGTH);
      if (!hasLength && Models.gives(rows, row, LocusKind.DIRECTION)) {
        bearings.set(first);
        twoBearings |= known.test(first) && knownBearing >= 0 && knownBearing != first;
        knownBearing = known.test(first) ? first : knownBearing;
      } else {
        if (hasLength || known.test(second)) {
          tied.set(first);
        }
        if (known.test(first)) {
          tied.set(second);
        }
      }
    }
    if (twoBearings) {
      tied.or(bearings);
    }
    return tied;
  }

  private boolean isPartial(Readings rows, int row) {
    return !Models.overlooks(rows, row, Motion.TURN)
        || !node.estimate().reference().counts(rows, row, node.dimension());
  }

  private boolean isThick(BitSet sources) {
    Neighbours around = node.neighbours();
    Moments moments =
        Moments.of(
            sources.stream().mapToObj(slot -> around.position(slot).minus(node.at())).toList());
    double needed =
        Math.max(
            Thresholds.FLAT * node.estimate().linkLength(),
            Thresholds.THICK_SIGMAS * node.estimate().conditionalSigma());
    return moments.isThickerThan(needed, node.setup().dimension());
  }
}
