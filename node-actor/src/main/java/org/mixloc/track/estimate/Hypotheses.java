package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.track.filter.Gaussian;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.verdict.Thresholds;

/**
 * A node's rival accounts of where it is, as a Gaussian sum filter. One is born where a search
 * finds a place, or beyond a fold that a track comes near; it dies when the rows speak against it.
 */
final class Hypotheses {
  /** A variance is reported as at least that of the wary filter over this. */
  static final double WARY_RATIO = 16;

  /** In logarithms of odds: a rival counts down to the first, and lives down to the second. */
  private static final double TIE = Thresholds.TIE / 2;

  private static final double HOPELESS = 3 * TIE;

  /** The same for a jump to one place in particular. */
  private static final double JUMP = 2 * TIE;

  /** No rival gains more than this on the leader from one batch of rows, which may be a fluke. */
  private static final double SWAY = TIE / 2;

  /** Errors persist, so evidence does not add up for longer than this. */
  private static final double EVIDENCE_SECONDS = 10;

  /** A free neighbour's error is no part of the state, and would count anew at every step. */
  private static final double HEARSAY_SECONDS = 1;

  private static final int MOST_PLACES = 4;

  /** A fold is sought when the rows bend by half their noise within this many wary sigmas. */
  private static final double FOLD_SIGMAS = 8;

  /** A node may have moved by this many sigmas of the wary prediction. */
  private static final double REACH_SIGMAS = 3;

  /** Hypotheses that lie closer than this many sigmas are one. */
  private static final double SAME_SIGMAS = 1.5;

  /** A new hypothesis forgets the search's own fit: its variances are widened this many times. */
  private static final double NEWBORN = 100;

  private final Circumstances node;
  private List<Hypothesis> all = new ArrayList<>();

  /** The square of how far the leader may have moved in this step. */
  private Covariance reach = Covariance.ZERO;

  Hypotheses(Circumstances node) {
    this.node = node;
  }

  /** The likeliest first. */
  List<Hypothesis> all() {
    return all;
  }

  @Nullable Hypothesis leader() {
    return all.isEmpty() ? null : all.get(0);
  }

  /** Those that the rows do not rule out. */
  List<Hypothesis> contenders() {
    return all.stream().filter(one -> one.logWeight > all.get(0).logWeight - TIE).toList();
  }

  /** Puts one that the node is here in the place of all others. */
  void restart(long step, Point place, Covariance spread, List<Sighting> rows) {
    all = new ArrayList<>(withHeadings(Prediction.begin(node, step, place, spread, rows)));
  }

  void clear() {
    all.clear();
  }

  void advance(long step, List<Sighting> rows, @Nullable Odometry odometry) {
    List<Hypothesis> next = new ArrayList<>();
    double memory = node.selfReliant ? EVIDENCE_SECONDS : HEARSAY_SECONDS;
    double kept = Elementary.exp(-node.setup.seconds() / memory);
    double most = all.isEmpty() ? 0 : all.get(0).logWeight;
    for (Hypothesis track : all) {
      boolean headed = track.frames.containsKey(node.body());
      track.logWeight = (track.logWeight - most) * (node.moves ? kept : 1);
      Prediction.advance(track, step, rows, odometry);
      next.addAll(headed ? List.of(track) : withHeadings(track));
    }
    all = next;
    if (!all.isEmpty()) {
      reach = all.get(0).layout.covariance(all.get(0).wary, 0).times(REACH_SIGMAS * REACH_SIGMAS);
    }
  }

  /** Updates them all, and gives what the one that then leads made of the rows. */
  List<StateRow> absorb(List<Sighting> rows) {
    IdentityHashMap<Hypothesis, List<StateRow>> judged = new IdentityHashMap<>();
    double[] before =
        all.stream().mapToDouble(track -> track.logWeight - all.get(0).logWeight).toArray();
    all.forEach(track -> judged.put(track, absorb(track, rows)));
    for (int at = 1; at < before.length && all.get(0).born < all.get(0).step; at++) {
      all.get(at).logWeight =
          Math.min(all.get(at).logWeight, all.get(0).logWeight + before[at] + SWAY);
    }
    rank();
    return all.isEmpty() ? List.of() : judged.getOrDefault(all.get(0), List.of());
  }

  /** Gives a node a hypothesis for each place that fits, if they are tight enough, and no other. */
  List<StateRow> seek(long step, List<Sighting> rows, @Nullable Point guess) {
    StillFit fit = blindFit(step, rows);
    List<StillFit.Trial> places = new PlaceSearch(node, fit).anywhere(step);
    double sigma = places.isEmpty() ? 0 : Math.sqrt(fit.covariance(places.get(0)).trace());
    if (!(sigma > 0 && sigma < node.loosest())) {
      return List.of();
    }
    List<Hypothesis> found = new ArrayList<>();
    chosen(places, guess).forEach(place -> found.addAll(born(step, fit, place, rows, null)));
    boolean tied =
        found.stream()
            .anyMatch(
                track ->
                    !isNear(
                        track, found.get(0).place(), found.get(0).covariance(), SAME_SIGMAS / 2));
    found.forEach(track -> track.unproven |= tied);
    all = found;
    return absorb(rows);
  }

  /** Gives a hypothesis to each place that fits the rows better than the leader's does. */
  boolean challenge(Hypothesis leader, List<Sighting> rows) {
    StillFit fit = blindFit(leader.step, rows);
    double held = fit.at(leader.place(), 0).cost();
    int before = all.size();
    for (StillFit.Trial place :
        new PlaceSearch(node, fit).anywhere(leader.step).stream().limit(MOST_PLACES).toList()) {
      double gain = (held - place.cost()) / 2;
      Covariance spread = fit.covariance(place);
      if (gain > TIE / 2 && spread.trace() > 0 && near(place.place(), spread) == null) {
        for (Hypothesis rival : born(leader.step, fit, place, rows, leader)) {
          absorb(rival, rows);
          rival.logWeight = leader.logWeight + Math.min(-SWAY, gain - JUMP);
          all.add(rival);
        }
      }
    }
    return all.size() > before;
  }

  /** Takes from each the weight of one batch of rows. */
  void doubt(List<Hypothesis> doubted) {
    doubted.forEach(track -> track.logWeight -= SWAY);
  }

  /** Gives the leader a twin beyond each fold that it may have slipped over. */
  void split(Hypothesis leader, List<Sighting> rows) {
    double extent =
        Math.max(reach.trace(), FOLD_SIGMAS * FOLD_SIGMAS * leader.wary.trace(0, node.axes()));
    if (extent / node.linkLength < node.sigma()) {
      return;
    }
    StateLayout layout = leader.layout;
    Gaussian state = leader.posterior();
    double speedVariance =
        layout.moves() ? state.trace(layout.velocity(), layout.axes()) / layout.axes() : 0;
    StillFit fit =
        new StillFit(node, rows, leader.step, layout.velocity(state.mean()), speedVariance);
    for (PlaceSearch.Fold found :
        new PlaceSearch(node, fit).folds(leader.place(), node.moves ? reach : Covariance.ZERO)) {
      Plane fold = found.plane();
      Point beyond = fold.reflect(leader.place());
      if (near(beyond, leader.covariance()) == null && node.setup.allows(beyond)) {
        Hypothesis twin = leader.reflected(fold);
        twin.logWeight -= found.cost() / 2;
        all.add(twin);
      }
    }
  }

  /** Keeps them on the side that the user states, and drops the hopeless, the loose and doubles. */
  void prune() {
    Plane side = node.setup.side();
    all.removeIf(track -> !Double.isFinite(track.logWeight) || !track.place().isFinite());
    all.replaceAll(
        track -> side != null && !node.setup.allows(track.place()) ? track.reflected(side) : track);
    rank();
    List<Hypothesis> kept = new ArrayList<>();
    int most = MOST_PLACES * (node.hasOdometry ? Headings.of(node).size() : 1);
    for (Hypothesis track : all) {
      if (track.logWeight > all.get(0).logWeight - HOPELESS) {
        Hypothesis same =
            kept.stream().filter(other -> isSame(other, track)).findFirst().orElse(null);
        if (same != null) {
          // The elder has the longer past, and has been agreed with its neighbours.
          Hypothesis elder = track.born < same.born ? track : same;
          elder.logWeight = same.logWeight;
          elder.merged = true;
          kept.set(kept.indexOf(same), elder);
        } else if (kept.size() < most) {
          kept.add(track);
        }
      }
    }
    all = kept;
  }

  private List<StateRow> absorb(Hypothesis track, List<Sighting> rows) {
    if (track.cooperation == null && node.axes() > 0 && node.contacts.includeFree()) {
      track.cooperation = new Cooperation(track);
    }
    List<StateRow> judged = Correction.apply(track, rows);
    if (track.cooperation != null) {
      track.cooperation.follow(judged);
    }
    return judged;
  }

  private void rank() {
    all.sort(
        Comparator.comparingDouble(
            track -> Double.isNaN(track.logWeight) ? Double.POSITIVE_INFINITY : -track.logWeight));
  }

  /** The fit for a node that may be moving in any way. */
  private StillFit blindFit(long step, List<Sighting> rows) {
    double speed = node.hardestAcceleration();
    return new StillFit(node, rows, step, Point.ZERO, speed * speed / WARY_RATIO);
  }

  /** The best few places, or the one that a guess is clearly nearest to. */
  private static List<StillFit.Trial> chosen(List<StillFit.Trial> places, @Nullable Point guess) {
    if (guess == null) {
      return places.stream().limit(MOST_PLACES).toList();
    }
    Point nearest =
        places.stream()
            .map(StillFit.Trial::place)
            .min(Comparator.comparingDouble(guess::distance))
            .orElseThrow();
    return chosen(
        places.stream()
            .filter(
                one ->
                    guess.distance(one.place()) - guess.distance(nearest)
                        <= Thresholds.DECISIVE_GUESS * nearest.distance(one.place()))
            .toList(),
        null);
  }

  private List<Hypothesis> born(
      long step,
      StillFit fit,
      StillFit.Trial place,
      List<Sighting> rows,
      @Nullable Hypothesis elder) {
    double tight = fit.covariance(place).trace();
    double variance =
        Math.min(
            node.linkLength * node.linkLength,
            tight > 0 ? NEWBORN * tight : Double.POSITIVE_INFINITY);
    Hypothesis track =
        Prediction.begin(
            node, step, place.place(), new Covariance(variance, 0, 0, variance, 0, variance), rows);
    track.extent = variance / NEWBORN;
    if (elder != null) {
      track.inheritBias(elder, node.bias);
    }
    Hypothesis last = leader();
    track.unproven = elder != null || !node.suspects.isEmpty();
    if (last != null) {
      boolean held = Support.fitsMost(last);
      long since = step - node.setup.steps(LinkHealth.FAULT_SECONDS, 1);
      // A blocked path clears, but a moved anchor or a stepped clock stays.
      last.links.forEach(
          (link, health) ->
              track
                  .health(link)
                  .inherit(
                      health,
                      held && health.misfits && !health.tooLong && health.misfitSince <= since));
    }
    fit.misfits(place).forEach(link -> track.health(link).fault = 1);
    return withHeadings(track);
  }

  /** A body that is new may face any way, so there is a hypothesis for each. */
  private List<Hypothesis> withHeadings(Hypothesis track) {
    return node.hasOdometry
        ? Headings.of(node).stream().map(track::headed).toList()
        : List.of(track);
  }

  private @Nullable Hypothesis near(Point place, Covariance spread) {
    return all.stream()
        .filter(track -> isNear(track, place, spread, Thresholds.DISTINCT_SIGMAS / 2))
        .findFirst()
        .orElse(null);
  }

  private boolean isSame(Hypothesis one, Hypothesis other) {
    Variable.FrameTurn body = node.body();
    Quaternion first = one.rotation(body, one.posterior().mean());
    Quaternion second = other.rotation(body, other.posterior().mean());
    boolean alike =
        first == null
            || second == null
            || first.after(second.inverse()).turn().norm()
                < Math.sqrt(one.turnVariance(body) + other.turnVariance(body)) / 2;
    return alike && isNear(one, other.place(), other.covariance(), SAME_SIGMAS / 2);
  }

  private static boolean isNear(Hypothesis track, Point place, Covariance spread, double sigmas) {
    Point way = place.minus(track.place());
    return way.dot(way)
        <= sigmas * sigmas * Symmetric3.along(spread.plus(track.covariance()), way.unit());
  }
}
