package org.mixloc.auto;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Point;
import org.mixloc.place.Surround;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Verdict;

/** What a node's phases share: where it is, what it has heard, and what is held against it. */
final class Standing {
  final NodeSetup setup;
  final Factors table;
  final Surround around;

  @Nullable Point position;

  /** Whether neighbours may rely on the position. An audit withdraws this for a while. */
  boolean known;

  /** Whether a refinement may move it: not for a pinned anchor, nor outside a trial's region. */
  boolean movable;

  /** The error per axis, were the neighbours exact. */
  double blur;

  /** The mean distance to the neighbours. */
  double reach;

  /** The share of the links at this node whose rows are outliers. */
  double misfit;

  /** The position before the trial that is under way. */
  @Nullable Point saved;

  double sigma = Double.NaN;

  /** Whether an audit has shown that no other position fits. */
  boolean certified;

  /** Whether it lies in an uncertified region that is too large for trials to vouch for. */
  boolean untestable;

  /** Whether the given side chose between its position and a mirror image. */
  boolean sided;

  /** Why the position is not to be trusted, if anything has shown that. */
  @Nullable Verdict doubt;

  Standing(NodeSetup setup) {
    this.setup = setup;
    table = new Factors(setup.rows(), setup.neighbours(), setup.dimension());
    around = new Surround(setup.degree());
    position = setup.anchor();
    known = isAnchor();
    movable = !isAnchor();
    certified = isAnchor();
  }

  boolean isAnchor() {
    return setup.anchor() != null;
  }

  /** Whether only trials can tell if the position is to be trusted. */
  boolean isUnsettled() {
    return !certified && !untestable && doubt == null;
  }

  Point at() {
    return requireNonNull(position);
  }

  void place(Point where, double newBlur) {
    position = where;
    blur = newBlur;
    known = true;
  }

  void unplace() {
    position = null;
    known = false;
    movable = true;
  }

  void show(Outbox out) {
    out.broadcast(Surround.beacon(known ? position : null, blur, movable));
  }

  Residuals residuals(Weighting weighting) {
    return new Residuals(table, around.seenFrom(at()), weighting);
  }
}
