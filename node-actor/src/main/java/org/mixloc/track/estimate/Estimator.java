package org.mixloc.track.estimate;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.scope.Conclusion;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Spot;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackEstimate;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.sighting.Contacts;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.verdict.Verdict;

/** All of a node's estimating, step by step. It sends nothing, and keeps no rows of its own. */
public final class Estimator {
  /** No prediction bridges more steps than this, nor any odometry more seconds. */
  private static final int LONGEST_GAP = 50;

  private static final double LONGEST_ODOMETRY_GAP = 600;

  /** A still node is sought again as views come in, until its sigma is this share of a link. */
  public static final double SETTLED = 0.02;

  private final Circumstances node;
  private final Hypotheses tracks;
  private final RowReview review;
  private final PathSmoother smoother;
  private final Backoff searches;
  private TrackEstimate latest = TrackEstimate.unlocalized(Long.MIN_VALUE);

  /** The hypothesis that the last verdict was on, and the step from which on it has been that. */
  private @Nullable Hypothesis vouched;

  private long vouchedSince;
  private boolean oriented;

  /** Whether its hypotheses were too loose for a place at the last verdict. */
  private boolean adrift;

  private long lastMotion = Long.MIN_VALUE;

  /** The rows that a still node was last sought with; more than can come once it has settled. */
  private int viewsUsed;

  public Estimator(TrackSetup setup, String id, boolean moves, Contacts contacts) {
    node = new Circumstances(setup, id, moves, contacts);
    tracks = new Hypotheses(node);
    review = new RowReview(node);
    smoother = new PathSmoother(node);
    searches = new Backoff(setup);
  }

  /** The status at its last verdict. */
  public Status status() {
    return latest.status();
  }

  /** For how many steps its leading hypothesis has lived. */
  public long age() {
    Hypothesis leader = tracks.leader();
    return leader == null ? 0 : leader.step - leader.born;
  }

  public double linkLength() {
    return node.linkLength;
  }

  /** The standard deviation that it takes a row to have. */
  public double sigma(Sighting row) {
    return node.sigma(row);
  }

  /**
   * Goes on to a step, and gives the odometry among its rows as one row, if there is any.
   *
   * @param rows those that are waiting, up to that step
   * @param recent the latest of each link
   * @param anchor where the node is, if it is an anchor; that then only keeps its frames
   */
  public @Nullable Sighting advance(
      long step, List<Sighting> rows, Supplier<List<Sighting>> recent, @Nullable Point anchor) {
    Hypothesis leader = tracks.leader();

    boolean leapt =
        leader != null && node.moves && anchor == null && step - leader.step > LONGEST_GAP;
    if (leapt || (anchor == null) != (node.anchor == null)) {
      tracks.clear();
    }
    node.anchor = anchor;
    if (anchor != null || latest.status() != Status.LOCALIZED || tracks.leader() == null) {
      survey(recent.get());
    }
    oriented |= rows.stream().anyMatch(row -> row.reading().kind(0).isOriented());
    Odometry odometry = anchor == null ? Odometry.of(rows, node) : null;
    node.hasOdometry |= odometry != null;
    lastMotion = rows.stream().anyMatch(Sighting::isMotion) ? step : lastMotion;
    if (anchor != null
        && tracks.leader() == null
        && rows.stream().anyMatch(this::isInLastingFrame)) {
      tracks.restart(step, anchor, Covariance.ZERO, rows);
    } else {
      tracks.advance(step, rows, odometry);
    }
    // After a step so long that it may be anywhere, its rows alone have to place it.
    Hypothesis predicted = tracks.leader();
    if (predicted != null
        && !node.hasOdometry
        && predicted.covariance().trace() > node.linkLength * node.linkLength) {
      tracks.clear();
    }
    return odometry == null ? null : odometry.row();
  }

  /** Follows its neighbours' latest beliefs, and says whether that moved it. */
  public boolean revise() {
    boolean moved = false;
    for (Hypothesis track : tracks.all()) {
      moved |= track.cooperation != null && track.cooperation.revise();
    }
    return moved;
  }

  /** Takes in located rows. */
  public void absorb(List<Sighting> rows) {
    // Odometry goes first: after a gap it brings the node back to where the others can be
    // linearised.
    List<Sighting> motion = rows.stream().filter(Sighting::isMotion).toList();
    List<Sighting> others =
        rows.stream()
            .filter(row -> node.anchor == null ? !row.isMotion() : isInLastingFrame(row))
            .toList();
    for (List<Sighting> batch : List.of(motion, others)) {
      if (!batch.isEmpty()) {
        review(tracks.absorb(batch));
      }
    }
  }

  /** Begins anew at what its group has found for an earlier step, or this one. */
  public void start(long step, Point place, Covariance claimed, Conclusion found) {
    Covariance spread = node.adopt(found, claimed);
    tracks.restart(step, place, spread, List.of());
    viewsUsed = Integer.MAX_VALUE;
    settle(new TrackEstimate(step, Verdict.LOCALIZED, place, spread, null));
  }

  /**
   * Seeks other places where the rows call for that, and gives its verdict on the present step.
   *
   * @param recent the latest row of each link
   * @param usable those that a search can use
   */
  public void conclude(
      long step, List<Sighting> recent, List<Sighting> usable, @Nullable Point guess) {
    survey(recent);
    Hypothesis leader = tracks.leader();

    boolean unsettled = !node.moves && 2L * usable.size() > 3L * viewsUsed;
    if (node.linkLength == 0 || usable.isEmpty()) {
      searches.reset();
    } else if (leader == null || unsettled || (adrift && lastMotion < step)) {
      searches.attempt(step, () -> seek(step, usable, guess));
    } else if (Support.of(leader, usable).invitesRival()) {
      searches.attempt(step, () -> tracks.challenge(leader, usable));
    } else {
      searches.reset();
    }
    if (latest.status() == Status.AMBIGUOUS && tracks.leader() != null) {
      tracks.doubt(Rivalry.doubted(node, tracks.all(), recent));
    }
    tracks.prune();
    judge(step, usable);
  }

  /**
   * Judges a step that it is catching up through, by that step's rows, and reports nothing of it.
   */
  public void pass(List<Sighting> rows) {
    Hypothesis leader = tracks.leader();
    if (leader != null && !rows.isEmpty()) {
      splitFolds(leader, rows);
      tracks.prune();
      settle(
          tracks.leader() == null
              ? TrackEstimate.unlocalized(leader.step)
              : Judgement.of(node, tracks, oriented, rows, latest.position()).estimate());
    }
  }

  /** Says that it has no verdict on a step, as it is catching up. */
  public void skip(long step) {
    smoother.add(TrackEstimate.unlocalized(step), null, false);
  }

  /** What it has to report at the end of a step; at the end of the log, all that it holds. */
  public Bulletin report(long step, boolean last) {
    List<TrackEstimate> due = last ? smoother.release(step) : smoother.due(step);
    if (!due.isEmpty()) {
      tracks.all().forEach(track -> smoother.trim(track.history));
    }
    Hypothesis leader = node.anchor == null ? tracks.leader() : null;
    return new Bulletin(
        node.id,
        due.stream().filter(estimate -> estimate.step() % node.setup.stride() == 0).toList(),
        review.takeRows(),
        review.takeWarnings(),
        node.bias,
        leader == null ? Double.NaN : Math.sqrt(leader.filter.density()));
  }

  /** Whether its belief has been revised by enough to tell. */
  public boolean hasNews() {
    Hypothesis leader = tracks.leader();
    return leader == null || leader.cooperation == null || leader.cooperation.hasNews();
  }

  /** What it shows its neighbours next; null unless it is localized. */
  @SuppressWarnings("ReferenceEquality") // A rival that has just taken the lead has had no verdict.
  public @Nullable Belief show() {
    Hypothesis leader = tracks.leader();
    Covariance whole = latest.covariance();
    return leader == null
            || leader != vouched
            || whole == null
            || latest.status() != Status.LOCALIZED
        ? null
        : Showing.of(leader, whole, leader.step - vouchedSince);
  }

  /** All its places, if it is ambiguous; else none. */
  public List<Spot> rivals() {
    return latest.status() == Status.AMBIGUOUS ? Rivalry.spotsOf(tracks.all()) : List.of();
  }

  /** Where it was at a step, by its velocity; null unless that is nearly as good as an anchor. */
  public @Nullable Point placeAt(long step) {
    Hypothesis leader = tracks.leader();
    Covariance spread = latest.covariance();
    if (leader == null
        || spread == null
        || latest.status() != Status.LOCALIZED
        || Math.sqrt(spread.trace()) > SETTLED * node.linkLength) {
      return null;
    }
    return leader
        .place()
        .plus(
            leader
                .layout
                .velocity(leader.posterior().mean())
                .times((step - leader.step) * node.setup.seconds()));
  }

  /** An own vector in the anchors' axes, if its frame lasts and is known; else null. */
  public @Nullable TimedRow inWorld(Sighting row) {
    Hypothesis leader = tracks.leader();
    if (leader == null || !isInLastingFrame(row) || tracks.contenders().size() > 1) {
      return null;
    }
    return Showing.inWorld(leader, row);
  }

  @SuppressWarnings("ReferenceEquality") // Twins are born at one step, and differ in nothing else.
  private void settle(TrackEstimate verdict) {
    latest = verdict;
    vouchedSince = tracks.leader() == vouched ? vouchedSince : verdict.step();
    vouched = tracks.leader();
  }

  private boolean isInLastingFrame(Sighting row) {
    return row.angles() > 0 && !row.isMotion() && node.frameOf(row).lasts();
  }

  private void survey(List<Sighting> recent) {
    Hypothesis leader = tracks.leader();
    node.survey(recent, node.anchor != null ? node.anchor : leader == null ? null : leader.place());
  }

  private void review(List<StateRow> judged) {
    Hypothesis leader = tracks.leader();
    if (leader != null) {
      review.review(leader, judged, latest.status() == Status.LOCALIZED);
    }
  }

  private boolean seek(long step, List<Sighting> usable, @Nullable Point guess) {
    List<StateRow> judged = tracks.seek(step, usable, guess);
    Hypothesis leader = tracks.leader();
    if (leader == null || judged.isEmpty()) {
      return false;
    }
    boolean settled = Math.sqrt(leader.covariance().trace()) < SETTLED * node.linkLength;
    viewsUsed = settled && tracks.contenders().size() == 1 ? Integer.MAX_VALUE : usable.size();
    review(judged.stream().filter(row -> row.sighting.step() == step).toList());
    return true;
  }

  /** A node that measures its own motion cannot slip over a fold unnoticed. */
  private void splitFolds(Hypothesis leader, List<Sighting> rows) {
    if (!rows.isEmpty() && !node.hasOdometry && leader.step > lastMotion + TrackSetup.WINDOW) {
      tracks.split(leader, rows);
    }
  }

  private void judge(long step, List<Sighting> usable) {
    Hypothesis leader = tracks.leader();
    Point before = latest.position();
    latest = TrackEstimate.unlocalized(step);
    if (leader == null) {
      skip(step);
      return;
    }
    splitFolds(leader, usable);
    Judgement judgement = Judgement.of(node, tracks, oriented, usable, before);
    Covariance reported = judgement.estimate().covariance();
    adrift = reported == null;
    // The next odometry will span the gap, and make the track tight again.
    if (reported == null
        && (!node.hasOdometry || step > lastMotion + node.setup.steps(LONGEST_ODOMETRY_GAP, 1))) {
      tracks.clear();
      skip(step);
      return;
    }

    node.suspect(leader);
    Support support = Support.of(leader, usable);
    leader.unproven &= support.misfits() > 0 || judgement.estimate().status() != Status.LOCALIZED;
    settle(support.limit(judgement.estimate(), leader.unproven));
    if (node.moves) {
      node.agility.learn(leader.filter.chances());
    }
    node.noise.learnLasting(leader.links);
    node.calibrate(leader.biases().found());
    if (node.setup.lag() > 0 && node.moves) {
      double widening = reported == null ? 1 : reported.trace() / leader.covariance().trace();
      tracks.all().forEach(track -> track.history = new PathEntry(track, widening));
    }
    smoother.add(latest, leader.history, judgement.alone());
  }
}
