package org.mixloc.stage.datum;

import org.mixloc.geometry.DatumConstraints;
import org.mixloc.geometry.Held;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Premises;
import org.mixloc.protocol.Reduction;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;

/**
 * What ties the known nodes to the anchors' axes, besides the rows that count in their system.
 *
 * @param nodes those that give any coordinate
 * @param scaled those that have a row which would notice another scale of the plan
 */
record DatumSums(DatumConstraints ties, int nodes, int scaled) implements Reduction<DatumSums> {
  private static final DatumSums NONE = new DatumSums(DatumConstraints.NONE, 0, 0);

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
   * @param conditionalSigma the least error of any tie, which stands for the shape's own
   * @param link the error of a faint tie
   */
  record Take(
      Reference reference, Target target, boolean shown, double conditionalSigma, double link)
      implements AutoStep<DatumSums> {
    @Override
    public DatumSums take(NodeState node, Inbox mail, Outbox out) {
      if (shown) {
        node.neighbours().read(mail);
      }
      if (!node.estimate().isKnown()) {
        return NONE;
      }
      DatumConstraints own = ofPlace(node);
      Readings rows = node.setup().rows();
      DatumConstraints all = own.plus(target == Target.GIVEN ? faint(node) : DatumConstraints.NONE);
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
      return new DatumSums(all, own.sums().length > 0 ? 1 : 0, scaled ? 1 : 0);
    }

    @Override
    public DatumSums none() {
      return NONE;
    }

    /**
     * In a shape that has just grown, a node that had to guess its place says little of where the
     * shape belongs.
     */
    private double errorOf(double ofNode) {
      return target == Target.GIVEN ? Math.max(conditionalSigma, ofNode) : conditionalSigma;
    }

    private boolean trusts(NodeState node, int row) {
      return target == Target.GIVEN || !node.assessment().rows().rejects(row);
    }

    private DatumConstraints ofPlace(NodeState node) {
      double least = errorOf(node.estimate().conditionalSigma());
      Point anchor = node.estimate().anchor();
      if (anchor != null || (target == Target.CERTIFIED && node.assessment().isCertified())) {
        return DatumConstraints.ofPoint(
            node.at(),
            anchor != null ? anchor : node.at(),
            anchor != null
                ? least
                : StrictMath.hypot(conditionalSigma, node.estimate().conditionalSigma()));
      }
      Held held = node.estimate().fixes().held();
      DatumConstraints ties =
          held.count() == 0
              ? DatumConstraints.NONE
              : DatumConstraints.ofPoint(node.at(), aim(held.at(), node.at()), least);
      Readings rows = node.setup().rows();
      for (int row = 0; row < rows.size(); row++) {
        if (node.factors().isFix(row) && !node.factors().isExact(row) && trusts(node, row)) {
          ties =
              ties.plus(
                  DatumConstraints.ofPoint(
                      node.at(), aim(rows.vector(row), node.at()), sigma(rows, row, least)));
        }
      }
      return ties;
    }

    private DatumConstraints faint(NodeState node) {
      Premises premises = node.setup().premises();
      Estimate.Saved before = node.estimate().beforeTrial();
      Point place =
          premises.guess() != null
              ? premises.guess()
              : premises.datum() != null
                  ? premises.datum()
                  : premises.anchorFree() && before != null ? before.position() : null;
      return place == null
          ? DatumConstraints.NONE
          : DatumConstraints.ofPoint(node.at(), place, link);
    }

    private DatumConstraints ofRow(NodeState node, int row) {
      Readings rows = node.setup().rows();
      Point lift = new Point(0, 0, rows.setup(row).lift());
      Point leg = node.neighbours().position(node.factors().firstSlot(row)).minus(node.at());
      Point given = Components.inWorld(rows, row, leg);
      double least =
          errorOf(
              Math.max(
                  node.estimate().conditionalSigma(),
                  node.neighbours().conditionalSigma(node.factors().firstSlot(row))));
      if (rows.kind(row).hasLength()) {
        return DatumConstraints.ofVector(leg, aim(given.minus(lift), leg), sigma(rows, row, least));
      }
      return DatumConstraints.ofDirection(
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
  public DatumSums plus(DatumSums other) {
    return new DatumSums(ties.plus(other.ties), nodes + other.nodes, scaled + other.scaled);
  }
}
