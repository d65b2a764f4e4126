package org.mixloc.auto;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.geometry.Spread;
import org.mixloc.measurement.CueKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Readings;
import org.mixloc.place.Surround;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/**
 * The cheap part of an audit. The refinement has shown which rows fit, so in a dense network it is
 * enough to count them: a node that many rows tie to known nodes on all sides has no other place.
 */
final class QuickAudit {
  private static final double[] TIED_TO_ME = {1};

  /** Known neighbours thinner than this share of the reach could leave a mirror image open. */
  private static final double MIN_THICKNESS = 0.12;

  /** The same in units of the node's blur. */
  private static final double MIN_BLURS = 10;

  private final Standing standing;
  private final BitSet rejected;
  private final BitSet vouching = new BitSet();
  private boolean told;

  QuickAudit(Standing standing, BitSet rejected) {
    this.standing = standing;
    this.rejected = rejected;
  }

  /** A known node says, once, which waiting neighbours its rows constrain. */
  void tell(Inbox mail, Outbox out) {
    Surround around = standing.around;
    boolean news = around.read(mail);
    if (!standing.known) {
      if (news) {
        out.stayAwake();
      }
    } else if (!told && around.any(around::isWaiting)) {
      BitSet tied = tiedTo(around::isKnown);
      double[] @Nullable [] messages = new double[around.degree()][];
      for (int slot = tied.nextSetBit(0); slot >= 0; slot = tied.nextSetBit(slot + 1)) {
        messages[slot] = around.isWaiting(slot) ? TIED_TO_ME : null;
      }
      out.address(messages);
      told = true;
    }
  }

  void confirm(Inbox mail, Outbox out) {
    if (!standing.known && isConfirmed(mail)) {
      standing.known = true;
      standing.show(out);
      out.stayAwake();
      out.add(AutoStep.COUNTED, 1);
    }
  }

  private boolean isConfirmed(Inbox mail) {
    Surround around = standing.around;
    int dimension = standing.setup.dimension();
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
    Factors table = standing.table;
    Readings rows = standing.setup.rows();
    BitSet tied = new BitSet();
    int knownBearing = -1;
    boolean twoBearings = false;
    BitSet bearings = new BitSet();
    for (int row = rejected.nextClearBit(0);
        row < table.size();
        row = rejected.nextClearBit(row + 1)) {
      int first = table.firstSlot(row);
      int second = table.secondSlot(row);
      boolean hasLength = Models.gives(rows, row, CueKind.LENGTH);
      if (!hasLength && Models.gives(rows, row, CueKind.DIRECTION)) {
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

  private boolean isThick(BitSet sources) {
    Surround around = standing.around;
    double[] sums = new double[Spread.SUMS];
    for (int slot = sources.nextSetBit(0); slot >= 0; slot = sources.nextSetBit(slot + 1)) {
      Spread.add(sums, 0, around.position(slot).minus(standing.at()));
    }
    double needed = Math.max(MIN_THICKNESS * standing.reach, MIN_BLURS * standing.blur);
    return Spread.isThickerThan(sums, needed, standing.setup.dimension());
  }
}
