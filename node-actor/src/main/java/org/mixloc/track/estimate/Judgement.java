package org.mixloc.track.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Attitude;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.stage.SideHint;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * The verdict on a node at one step.
 *
 * @param alone whether no other hypothesis lives
 */
record Judgement(TrackEstimate estimate, boolean alone) {
  /** An orientation is given if no angle of it has a larger sigma than this. */
  private static final double LOOSEST_TURN = 0.35;

  /**
   * Judges some hypotheses, of which there is at least one.
   *
   * @param oriented whether the node has body axes
   * @param rows the latest of each link
   * @param before the place that was last reported
   */
  static Judgement of(
      Circumstances node,
      Hypotheses tracks,
      boolean oriented,
      List<Sighting> rows,
      @Nullable Point before) {
    List<Hypothesis> contenders = tracks.contenders();
    Hypothesis leader = contenders.get(0);
    Covariance own = leader.covariance().times(leader.varianceFactor.value());
    own =
        leader.cooperation == null
            ? own
            : own.times(leader.cooperation.understatement()).plus(leader.cooperation.inherited());
    // What the rows cannot hold against a hard turn is not known, however calm the node has been.
    Covariance wary = leader.layout.covariance(leader.wary, 0).times(1 / Hypotheses.WARY_RATIO);
    own = own.plus(wary.times(Math.max(0, 1 - own.trace() / wary.trace())));
    own = own.times(Math.max(1, node.axes() * node.hiddenVariance(rows) / own.trace()));
    double sigma = Math.sqrt(own.trace());
    Point farthest =
        contenders.stream()
            .map(rival -> rival.place().minus(leader.place()))
            .max(Comparator.comparingDouble(Point::norm))
            .orElseThrow();
    boolean distinct =
        farthest.norm() > Thresholds.leastMove(sigma, node.loosest() / Thresholds.TOO_WEAK);
    if (!distinct) {
      double[] apart = new double[Symmetric3.SIZE];
      Symmetric3.addOuter(apart, 0, 1.0 / 4, farthest.x(), farthest.y(), farthest.z());
      own = own.plus(Symmetric3.covariance(apart));
    }
    Verdict verdict =
        !(sigma < node.loosest())
            ? Verdict.TOO_WEAK
            : distinct ? tie(node.setup, rows) : Verdict.LOCALIZED;
    Quaternion orientation = oriented && !distinct ? orientation(node, contenders) : null;
    Point place = distinct && before != null ? nearest(contenders, before) : leader.place();
    return new Judgement(
        new TrackEstimate(leader.step, verdict, place, own, orientation).as(verdict),
        tracks.all().size() == 1);
  }

  /** Why places tie. A side cures that only under flat anchors. */
  private static Verdict tie(TrackSetup setup, List<Sighting> rows) {
    List<Point> anchors =
        rows.stream()
            .filter(Sighting::isAnchored)
            .map(Sighting::landmark)
            .filter(Objects::nonNull)
            .toList();
    return setup.side() == null
            && setup.axes() == setup.dimension()
            && TrackSetup.sideOf(anchors, setup.dimension(), SideHint.ABOVE) != null
        ? Verdict.MIRRORED
        : Verdict.TWO_PLACES;
  }

  /** Among places that tie, no jump is reported until the rows have proved it. */
  private static Point nearest(List<Hypothesis> contenders, Point before) {
    return contenders.stream()
        .map(Hypothesis::place)
        .min(Comparator.comparingDouble(before::distance))
        .orElseThrow();
  }

  /** That of the leader, if it is tight and all agree on it. */
  private static @Nullable Quaternion orientation(Circumstances node, List<Hypothesis> contenders) {
    Hypothesis leader = contenders.get(0);
    Variable.FrameTurn body =
        node.hasOdometry
            ? node.body()
            : new Variable.FrameTurn("", Attitude.angles(node.setup.dimension()), leader.step);
    Quaternion own = leader.rotation(body, leader.posterior().mean());
    if (own == null || leader.turnVariance(body) > LOOSEST_TURN * LOOSEST_TURN) {
      return null;
    }
    for (Hypothesis rival : contenders) {
      Quaternion other = rival.rotation(body, rival.posterior().mean());
      if (other == null || own.after(other.inverse()).turn().norm() > 2 * LOOSEST_TURN) {
        return null;
      }
    }
    return own.unit();
  }
}
