package org.mixloc.gama;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.gama.SurveyPoint.Use;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;

/**
 * Gives a network what a survey's points say: anchors, exact fixes, guesses and the datum. A node
 * has every coordinate, so one that the survey does not adjust is held at a stand-in.
 */
final class SurveyPlaces {
  private final Survey survey;
  private final NetworkBuilder network;
  private final int dimension;
  private final Map<String, BitSet> observed = new HashMap<>();
  private final Set<Point> anchors = new HashSet<>();
  private final List<String> unobserved = new ArrayList<>();
  private final List<String> withoutHeight = new ArrayList<>();
  private final List<String> withoutPlace = new ArrayList<>();
  private final Point centre;

  SurveyPlaces(
      Survey survey, List<Observation> observations, NetworkBuilder network, int dimension) {
    this.survey = survey;
    this.network = network;
    this.dimension = dimension;
    for (Observation seen : observations) {
      for (String id : seen.ids()) {
        IntStream.range(0, 3)
            .filter(seen::bearsOn)
            .forEach(observed.computeIfAbsent(id, it -> new BitSet())::set);
      }
    }
    centre =
        SurveyPoint.each(
            axis ->
                survey.points.keySet().stream()
                    .mapToDouble(id -> survey.point(id).given().get(axis))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0));
  }

  void addAll(SurveyFindings findings) {
    network.setup(Setup.PLAIN);
    for (String id : survey.points.keySet()) {
      SurveyPoint point = survey.point(id);
      findings.attempt(point.line(), () -> add(id, point));
      if (point.isAdjustedAfterFixing()) {
        findings.warn(
            List.of(point.line()),
            Findings.quote(id)
                + " is marked 'adj' after 'fix'. It stays fixed, as Gama's manual says, though gama-local itself frees it; remove the mark that is not meant");
      }
    }
    if (!unobserved.isEmpty()) {
      findings.note("left out " + Findings.some(unobserved) + ", which no observation reaches");
    }
    if (!withoutHeight.isEmpty()) {
      findings.note(
          "the z of "
              + Findings.some(withoutHeight)
              + " only stands in: it is neither fixed nor observed");
    }
    if (!withoutPlace.isEmpty()) {
      findings.note(
          "the x and y of "
              + Findings.some(withoutPlace)
              + " only stand in: they are neither fixed nor observed");
    }
  }

  private void add(String id, SurveyPoint point) {
    BitSet axes = observed.getOrDefault(id, new BitSet());
    IntPredicate fixed =
        axis -> point.use(axis) == Use.FIXED || (point.use(axis) == Use.UNUSED && axes.get(axis));
    if (axes.isEmpty() && !IntStream.range(0, dimension).allMatch(fixed)) {
      unobserved.add(id);
      return;
    }
    IntPredicate held = fixed.or(axis -> !axes.get(axis));
    if (!fixed.test(0) && held.test(0)) {
      withoutPlace.add(id);
    }
    if (dimension == 3 && !fixed.test(2) && held.test(2)) {
      withoutHeight.add(id);
    }
    // Stand-ins are a metre apart, so that no link has a length of zero.
    Point standIn = centre.plus(new Point(withoutPlace.size(), 0));
    Point place = SurveyPoint.filled(point.given(), part(standIn, held));
    network.line(point.line());
    if (IntStream.range(0, dimension).allMatch(held) && anchors.add(flat(place).plus(Point.ZERO))) {
      network.anchor(id, flat(place));
      return;
    }
    // A second id for an anchor's place is held by two fixes, since one would make it an anchor
    // too.
    List<IntPredicate> fixes =
        IntStream.range(0, dimension).allMatch(held)
            ? List.of(axis -> axis == 0, axis -> axis > 0)
            : List.of(held);
    for (IntPredicate some : fixes) {
      if (IntStream.range(0, dimension).anyMatch(some)) {
        network.line(point.line()).fix(id, part(place, some), 0);
      }
    }
    if (flat(place).isFinite()) {
      network.guess(id, flat(place));
    }
    Point datum = part(place, axis -> !held.test(axis) && point.use(axis) == Use.CONSTRAINED);
    if (IntStream.range(0, 3).anyMatch(axis -> !Double.isNaN(datum.get(axis)))) {
      network.datum(id, datum);
    }
  }

  private Point part(Point place, IntPredicate axes) {
    return SurveyPoint.each(
        axis -> axis < dimension && axes.test(axis) ? place.get(axis) : Double.NaN);
  }

  private Point flat(Point place) {
    return dimension == 3 ? place : new Point(place.x(), place.y());
  }
}
