package org.mixloc.gama;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Axes;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;

/**
 * Gama's test of absolute terms: an observation that misses the approximate coordinates by more
 * than {@code tol-abs} is left out. Here the file must give those coordinates, and most of each
 * point's observations must bear them out, so that a poor guess costs no observation.
 */
final class Blunders {
  private record Station(String id, Setup setup) {}

  private final Survey survey;
  private final Map<Station, Double> orientations = new HashMap<>();

  private Blunders(Survey survey, List<Observation> observations) {
    this.survey = survey;
    Map<Station, List<Double>> offsets = new HashMap<>();
    for (Observation seen : observations) {
      if (seen.kind() == Observed.AZIMUTH && seen.setup().axes() == Axes.LEVEL) {
        double offset = heading(leg(seen, 1)) - seen.value().x();
        if (!Double.isNaN(offset)) {
          offsets.computeIfAbsent(station(seen), it -> new ArrayList<>()).add(offset);
        }
      }
    }
    offsets.forEach(
        (station, all) ->
            orientations.put(station, Findings.median(all, it -> wrapped(it - all.get(0)))));
  }

  /** The observations that pass; a warning names the others. */
  static List<Observation> without(
      Survey survey, List<Observation> observations, SurveyFindings findings) {
    Blunders test = new Blunders(survey, observations);
    Map<String, Integer> support = new HashMap<>();
    for (Observation seen : observations) {
      double misclosure = test.misclosure(seen);
      int vote = Double.isNaN(misclosure) ? 0 : misclosure > survey.tolerance ? -1 : 1;
      seen.ids().forEach(id -> support.merge(id, vote, Integer::sum));
    }
    List<Observation> kept = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    for (Observation seen : observations) {
      if (test.misclosure(seen) > survey.tolerance
          && seen.ids().stream().allMatch(id -> support.getOrDefault(id, 0) > 0)) {
        lines.add(seen.line());
      } else {
        kept.add(seen);
      }
    }
    if (!lines.isEmpty()) {
      findings.warn(
          lines,
          "left out %s that would miss the approximate coordinates by over %s m, as Gama does; raise tol-abs if that is no blunder"
              .formatted(
                  Findings.count(lines.size(), "observation"), Findings.rounded(survey.tolerance)));
    }
    return kept;
  }

  /** In metres, at the target; NaN where a coordinate is not given. */
  private double misclosure(Observation seen) {
    if (seen.kind() == Observed.FIX) {
      return Double.NaN;
    }
    Point leg = leg(seen, 1);
    double level = Math.hypot(leg.x(), leg.y());
    double value = seen.value().x();
    // Gama tests an angle twice, the second time by its weight, and leaves it out if both fail.
    double weight =
        survey.referenceDeviation
            * ObservationReader.CENTESIMAL_SECOND
            / Math.sqrt(seen.variance().xx());
    return (seen.kind().isAngle() && weight < 1 ? weight : 1)
        * Math.abs(
            switch (seen.kind()) {
              case HORIZONTAL -> level - value;
              case DISTANCE -> leg.norm() - value;
              case RISE -> leg.z() - value;
              case ELEVATION -> leg.norm() * (StrictMath.atan2(leg.z(), level) - value);
              case AZIMUTH ->
                  level
                      * wrapped(
                          heading(leg) - value - orientations.getOrDefault(station(seen), 0.0));
              case TURN -> level * wrapped(heading(leg(seen, 2)) - heading(leg) - value);
              default ->
                  IntStream.range(0, 3)
                      .filter(seen::bearsOn)
                      .mapToDouble(axis -> Math.abs(leg.get(axis) - seen.value().get(axis)))
                      .max()
                      .orElse(0);
            });
  }

  private Point leg(Observation seen, int target) {
    return survey
        .point(seen.ids().get(target))
        .given()
        .minus(survey.point(seen.ids().get(0)).given())
        .plus(new Point(0, 0, seen.setup().lift()));
  }

  private static Station station(Observation seen) {
    return new Station(seen.ids().get(0), seen.setup().withHeights(0, 0));
  }

  private static double heading(Point leg) {
    return StrictMath.atan2(leg.y(), leg.x());
  }

  private static double wrapped(double angle) {
    return Math.IEEEremainder(angle, 2 * Math.PI);
  }
}
