package org.mixloc.stage.tie;

import org.mixloc.geometry.Held;
import org.mixloc.geometry.Ties;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Premises;
import org.mixloc.protocol.Sum;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;

/**
 * What ties the known nodes to the anchors' axes, besides the rows that count in their system.
 *
 * @param nodes those that give any coordinate
 * @param scaled those that have a row which would notice another scale of the plan
 */
record TieSums(Ties ties, int nodes, int scaled) implements Sum<TieSums> {
  private static final TieSums NONE = new TieSums(Ties.NONE, 0, 0);

  /** What the nodes are tied to. */
  enum Target {
    /** What was given; faintly, also a guess, a datum or the place before a trial. */
    GIVEN,
    /** The same coordinates as they were fitted, less the rows that were rejected. */
    FITTED,
    /** Those, and the places of the certified nodes. */
    CERTIFIED
  }

  /**
   * Sums them.
   *
   * @param shown whether the mail holds beacons
   * @param blur the least error of any tie, which stands for the shape's own
   * @param link the error of a faint tie
   */
  record Take(Reference reference, Target target, boolean shown, double blur, double link)
      implements AutoStep<TieSums> {
    @Override
    public TieSums take(NodeState node, Inbox mail, Outbox out) {
      if (shown) {
        node.neighbours().read(mail);
      }
      if (!node.estimate().isKnown()) {
        return NONE;
      }
      Ties own = ofPlace(node);
      Readings rows = node.setup().rows();
      Ties all = own.plus(target == Target.GIVEN ? faint(node) : Ties.NONE);
      boolean scaled = false;
      for (int row = 0; row < rows.size(); row++) {
        if (trusts(node, row)
            && node.neighbours().isKnown(node.factors().firstSlot(row))
            && node.neighbours().isKnown(node.factors().secondSlot(row))) {
          boolean counts = reference.counts(rows, row, node.dimension());
          all = counts ? all : all.plus(ofRow(node, row));
          scaled |= counts && rows.kind(row).hasLength() && !Components.isAltitude(rows.kind(row));
        }
      }
      return new TieSums(all, own.sums().length > 0 ? 1 : 0, scaled ? 1 : 0);
    }

    @Override
    public TieSums none() {
      return NONE;
    }

    /**
     * In a shape that has just grown, a node that had to guess its place says little of where the
     * shape belongs.
     */
    private double blurOf(double ofNode) {
      return target == Target.GIVEN ? Math.max(blur, ofNode) : blur;
    }

    private boolean trusts(NodeState node, int row) {
      return target == Target.GIVEN || !node.assessment().isRejected(row);
    }

    private Ties ofPlace(NodeState node) {
      double least = blurOf(node.estimate().blur());
      Point anchor = node.estimate().anchor();
      if (anchor != null || (target == Target.CERTIFIED && node.assessment().isCertified())) {
        return Ties.ofPoint(
            node.at(),
            anchor != null ? anchor : node.at(),
            anchor != null ? least : StrictMath.hypot(blur, node.estimate().blur()));
      }
      Held held = node.estimate().fixes().held();
      Ties ties =
          held.count() == 0 ? Ties.NONE : Ties.ofPoint(node.at(), aim(held.at(), node.at()), least);
      Readings rows = node.setup().rows();
      for (int row = 0; row < rows.size(); row++) {
        if (node.factors().isFix(row) && !node.factors().isExact(row) && trusts(node, row)) {
          ties =
              ties.plus(
                  Ties.ofPoint(
                      node.at(), aim(rows.vector(row), node.at()), sigma(rows, row, least)));
        }
      }
      return ties;
    }

    private Ties faint(NodeState node) {
      Premises premises = node.setup().premises();
      Estimate.Saved before = node.estimate().beforeTrial();
      Point place =
          premises.guess() != null
              ? premises.guess()
              : premises.datum() != null
                  ? premises.datum()
                  : premises.anchorFree() && before != null ? before.position() : null;
      return place == null ? Ties.NONE : Ties.ofPoint(node.at(), place, link);
    }

    private Ties ofRow(NodeState node, int row) {
      Readings rows = node.setup().rows();
      Point lift = new Point(0, 0, rows.setup(row).lift());
      Point leg = node.neighbours().position(node.factors().firstSlot(row)).minus(node.at());
      Point given = Components.inWorld(rows, row, leg);
      double least =
          blurOf(
              Math.max(
                  node.estimate().blur(), node.neighbours().blur(node.factors().firstSlot(row))));
      if (rows.kind(row).hasLength()) {
        return Ties.ofVector(leg, aim(given.minus(lift), leg), sigma(rows, row, least));
      }
      return Ties.ofDirection(
          leg.unit(), aim(given, leg.unit()), sigma(rows, row, (least + lift.norm()) / link));
    }

    /** The given coordinates, or the same ones of what was fitted. */
    private Point aim(Point given, Point fitted) {
      // Zero times a coordinate keeps its NaN.
      return target == Target.GIVEN ? given : fitted.plus(given.times(0));
    }

    private static double sigma(Readings rows, int row, double least) {
      return rows.sigma(row) > 0
          ? Math.sqrt(rows.sigma(row) * rows.sigma(row) + least * least)
          : least;
    }
  }

  @Override
  public TieSums plus(TieSums other) {
    return new TieSums(ties.plus(other.ties), nodes + other.nodes, scaled + other.scaled);
  }
}
