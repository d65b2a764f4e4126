package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.NoiseScale;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Attitude;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.scope.Conclusion;
import org.mixloc.track.filter.MotionModes;
import org.mixloc.track.message.Calibration;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.sighting.Contacts;
import org.mixloc.track.sighting.LinkKey;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.track.sighting.Whereabouts;
import org.mixloc.verdict.Thresholds;

/** What all of a node's hypotheses share: its scale, its noise, its agility, and its priors. */
final class Circumstances {
  /** No reading is taken as better than this share of a link, which keeps the filters' digits. */
  static final double FINEST = 1e-5;

  /**
   * The hardest acceleration at first: so many sigmas a second squared, within these shares of a
   * link.
   */
  private static final double MILDEST_LINKS = 0.1;

  private static final double HARDEST_LINKS = 0.2;

  private static final double HARDEST_SIGMAS = 200;

  /** The priors of a range's offset and scale, as shares of a link and in sigmas over a link. */
  private static final double OFFSET_LINKS = 0.03;

  private static final double SCALE_SHARE = 0.04;
  private static final double BIAS_SIGMAS = 25;

  /** Where nothing shows the size of things, a link is this many sigmas of a fix. */
  private static final double SIGMAS_A_LINK = 100;

  private static final double LENGTH_SECONDS = 10;

  /** Much of a fix's error lasts, as a satellite receiver's does: this share of its sigma. */
  private static final double LASTING_FIX = 0.8;

  /** In radians a second: how fast a node may be turning, where nothing measures that. */
  private static final double SPIN = 1;

  /** A link is suspect for a moment after so many rows on end have misfit. */
  private static final int SUSPECT_ROWS = 3;

  final TrackSetup setup;
  final String id;
  final boolean moves;
  final Contacts contacts;
  final Agility agility;
  final NoiseLevels noise = new NoiseLevels();

  /** Where the node is, if it is an anchor. */
  @Nullable Point anchor;

  /** The bias that it takes off the ranges that it cannot learn one from. */
  Calibration bias = Calibration.UNKNOWN;

  /** Whether anchors alone hold it, so that it can tell its links' errors from its neighbours'. */
  boolean selfReliant = true;

  /** Where the anchors are that it has ranges to. */
  final List<Point> rangeAnchors = new ArrayList<>();

  /** The links that have lately misfit for several rows on end, each with the last such step. */
  final Map<LinkKey, Long> suspects = new HashMap<>();

  boolean hasOdometry;
  double linkLength;

  /** The noise of its finest kind of row, as a length. */
  private double sigma;

  private @Nullable Calibration ownBias;
  private @Nullable Calibration groupBias;

  Circumstances(TrackSetup setup, String id, boolean moves, Contacts contacts) {
    this.setup = setup;
    this.id = id;
    this.moves = moves;
    this.contacts = contacts;
    agility = new Agility(setup.seconds());
  }

  int axes() {
    return anchor == null ? setup.axes() : 0;
  }

  /** Brings the scale up to date with the latest rows, seen from a place if the node has one. */
  void survey(List<Sighting> rows, @Nullable Point place) {
    double length = typicalLength(rows, place);
    if (length > 0) {
      double share =
          linkLength == 0 || place == null ? 1 : Math.min(1, setup.seconds() / LENGTH_SECONDS);
      linkLength += share * (length - linkLength);
    }
    double finest = Double.POSITIVE_INFINITY;
    Set<Point> anchors = new HashSet<>();
    rangeAnchors.clear();
    for (Sighting row : rows) {
      if (linkLength > 0 && row.reading().sigma(0) != 0) {
        finest =
            Math.min(
                finest,
                sigma(row) * linkLength / row.model().unit(linkLength, row.reading().value(0)));
      }
      for (int party = 0; party < row.parties(); party++) {
        Whereabouts other = row.find(party);
        if (party != row.self() && other != null && other.isExact()) {
          anchors.add(other.place());
          if (row.model().isRange()) {
            rangeAnchors.add(other.place());
          }
        }
      }
    }
    sigma = Double.isFinite(finest) ? Math.max(finest, 10 * FINEST * linkLength) : sigma;
    int free = contacts.countFree();
    selfReliant = free == 0 || (anchors.size() > setup.axes() && anchors.size() >= free);
  }

  /**
   * Takes the noise and the bias that a start found, and gives the spread of its place that can be
   * believed.
   */
  Covariance adopt(Conclusion found, Covariance claimed) {
    if (!found.bias().equals(RangeCorrection.NONE)) {
      groupBias = Calibration.of(found.bias());
      bias = groupBias;
    }
    double unproven = 0;
    for (Map.Entry<MeasurementModel, Double> level : found.noise().entrySet()) {
      unproven =
          noise.adopt(level.getKey(), level.getValue(), linkLength)
              ? unproven
              : NoiseScale.ASSUMED * linkLength;
    }
    double variance = unproven * unproven;
    return claimed.plus(new Covariance(variance, 0, 0, variance, 0, axes() == 3 ? variance : 0));
  }

  /**
   * The variance of a coordinate that may last, unseen, where fixes alone hold a node that moves.
   */
  double hiddenVariance(List<Sighting> rows) {
    double least = Double.POSITIVE_INFINITY;
    for (Sighting row : rows) {
      least = Math.min(least, row.parties() == 1 && moves ? LASTING_FIX * sigma(row) : 0);
    }
    return rows.isEmpty() ? 0 : least * least;
  }

  /** Its own bias goes before its group's, and that before hearsay. */
  void calibrate(@Nullable Calibration found) {
    if (found != null) {
      ownBias = found.offset() == 0 && found.scale() == 0 ? null : found;
    }
    bias =
        ownBias != null
            ? ownBias
            : groupBias != null ? groupBias : contacts.nearestBias(Calibration.UNKNOWN);
  }

  /** Notes which links are at fault by the leading hypothesis, which a rival may replace. */
  void suspect(Hypothesis leader) {
    leader.links.forEach(
        (link, health) -> {
          if (health.misfitRows >= SUSPECT_ROWS) {
            suspects.put(link, health.step);
          }
        });
    suspects
        .values()
        .removeIf(step -> leader.step - step > setup.steps(LinkHealth.FAULT_SECONDS, 1));
  }

  /** The noise of its finest kind of row, as a length. */
  double sigma() {
    return sigma;
  }

  /** The sigma of a place past which no linearised error describes it. */
  double loosest() {
    return Thresholds.TOO_WEAK * Math.max(linkLength, Thresholds.leastLinkLength(sigma));
  }

  /** The standard deviation of a row, in its own unit. */
  double sigma(Sighting row) {
    double stated = row.reading().sigma(0);
    return level(row)
        * (stated > 0 ? stated : row.model().quantity().perLevel(row.reading().value(0)));
  }

  /** The same in units of the sigma that it states. */
  double level(Sighting row) {
    return noise.of(row, linkLength > 0 ? linkLength : 1);
  }

  MotionModes modes() {
    return moves && anchor == null ? agility.modes(firstHardest()) : MotionModes.STILL;
  }

  /** It is also the speed that a node may have when it is first found. */
  double hardestAcceleration() {
    return moves ? agility.hardest(firstHardest()) : 0;
  }

  private double firstHardest() {
    return Double.isNaN(setup.acceleration())
        ? Math.min(
            HARDEST_LINKS * linkLength,
            Math.max(MILDEST_LINKS * linkLength, HARDEST_SIGMAS * sigma))
        : Agility.MODE_RATIO * setup.acceleration();
  }

  /** The variance of a bias or a scalar of which nothing has been seen yet. */
  double priorVariance(Variable variable) {
    double prior;
    if (variable instanceof Variable.Spin) {
      prior = SPIN;
    } else if (variable instanceof Variable.RangeScale) {
      prior = Math.min(SCALE_SHARE, BIAS_SIGMAS * sigma / linkLength);
    } else if (variable instanceof Variable.PartyScalar scalar
        && scalar.bit() != Scalars.RANGE_OFFSET) {
      prior = Models.variables().get(Integer.numberOfTrailingZeros(scalar.bit())).sigma();
    } else {
      prior = Math.min(OFFSET_LINKS * linkLength, BIAS_SIGMAS * sigma);
    }
    return prior * prior;
  }

  /** The frame of a row that was measured in unknown axes. */
  Variable.FrameTurn frameOf(Sighting row) {
    String name = row.link().setup();
    if (name.isEmpty() && hasOdometry && row.reading().setup(0).axes() == Axes.OWN) {
      return body();
    }
    return new Variable.FrameTurn(
        name, row.angles(), name.isEmpty() ? row.step() : Variable.FrameTurn.LASTING);
  }

  /** At a given height a body stays level. */
  Variable.FrameTurn body() {
    return new Variable.FrameTurn("", Attitude.angles(setup.axes()), Variable.FrameTurn.LASTING);
  }

  /** The scalars of a row's parties, party by party. */
  static List<Variable> scalarsOf(Sighting row) {
    int bits = row.factor().scalars().variables();
    List<Variable> scalars = bits == 0 ? List.of() : new ArrayList<>();
    for (int party = 0; party < row.parties(); party++) {
      for (int left = bits; left != 0; left &= left - 1) {
        scalars.add(new Variable.PartyScalar(row.id(party), Integer.lowestOneBit(left)));
      }
    }
    return scalars;
  }

  /** The part of a located row's error that persists; null if the node cannot tell it. */
  Variable.@Nullable LinkError errorOf(Sighting row) {
    return selfReliant && anchor == null && row.parties() > 1 && row.isAnchored()
        ? new Variable.LinkError(
            row.link(), row.reading().kind(0).isVector() ? setup.dimension() : 1)
        : null;
  }

  /** The mean length of its links, by whatever shows it; 0 if nothing does. */
  private double typicalLength(List<Sighting> rows, @Nullable Point place) {
    double total = 0;
    int count = 0;
    double fixes = 0;
    Point first = null;
    double widest = 0;
    for (Sighting row : rows) {
      Point landmark = row.isLocated() ? row.landmark() : null;
      if (row.parties() == 1) {
        fixes =
            Math.max(
                fixes,
                row.reading().sigma(0) > 0
                    ? SIGMAS_A_LINK * row.reading().sigma(0)
                    : SIGMAS_A_LINK);
      } else if (place != null && landmark != null) {
        // A place that has run away must not make its own errors look small.
        total +=
            Math.min(
                landmark.distance(place),
                Components.spans(row.model())
                    ? row.model().magnitude(row.reading(), 0)
                    : Double.POSITIVE_INFINITY);
        count++;
      } else if (place == null && Components.spans(row.model())) {
        total += row.model().magnitude(row.reading(), 0);
        count++;
      }
      for (int party = 0; landmark != null && party < row.parties(); party++) {
        if (party != row.self()) {
          first = first == null ? landmark : first;
          widest = Math.max(widest, first.distance(row.other(party).place()));
        }
      }
    }
    return count > 0 ? total / count : widest > 0 ? widest : fixes;
  }
}
