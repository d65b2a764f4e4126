package org.mixloc.gama;

import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.gama.SurveyPoint.Use;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;

/**
 * A {@code .gkf} file, as the manual of GNU Gama's {@code gama-local} defines it.
 *
 * @param network its rows and points in metres, in the file's own axes, for the caller to build
 * @param axes the directions of x and y, as in {@code ne}
 */
public record GamaFile(NetworkBuilder network, int dimension, String axes) {
  /**
   * Reads the text of the file with this name.
   *
   * @throws InputException if it is malformed, or holds nothing to localize
   */
  public static GamaFile read(String name, Reader text, Findings all) {
    SurveyFindings findings = new SurveyFindings(name, all);
    Survey survey;
    try {
      survey = new Survey(XmlElement.parse(text), findings);
    } catch (XmlElement.Misread misread) {
      throw new InputException(findings.describe(misread));
    }
    all.throwFaults();
    List<Observation> observations = Blunders.without(survey, usable(survey, findings), findings);
    if (observations.isEmpty()) {
      throw findings.refusal(
          "there is no observation between points that are marked with 'fix' or 'adj'; add some");
    }
    if (observations.stream().noneMatch(seen -> seen.bearsOn(0))) {
      throw findings.refusal(
          "this is a network of heights alone, and mixloc finds places in a plane or in space; adjust it with gama-local");
    }
    int dimension = observations.stream().anyMatch(seen -> seen.bearsOn(2)) ? 3 : 2;
    NetworkBuilder network = Network.builder(dimension);
    observations.forEach(
        seen -> findings.attempt(seen.line(), () -> seen.addTo(network, dimension)));
    new SurveyPlaces(survey, observations, network, dimension).addAll(findings);
    all.throwFaults();
    long unweighted =
        observations.stream().filter(seen -> Double.isNaN(seen.variance().xx())).count();
    if (unweighted > 0) {
      findings.note(
          "no standard deviation is given for "
              + Findings.count(unweighted, "observation")
              + ", so it is estimated");
    }
    return new GamaFile(network, dimension, survey.compass.axes());
  }

  /**
   * As in Gama, an observation counts only if its coordinates are fixed or adjusted, and each
   * coordinate of a vector or of a fix is an observation of its own.
   */
  private static List<Observation> usable(Survey survey, SurveyFindings findings) {
    List<Observation> kept = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    Set<String> lacking = new LinkedHashSet<>();
    for (Observation given : survey.observations) {
      Observation seen = given;
      if (given.kind() == Observed.POSITION || given.kind() == Observed.FIX) {
        Observation part =
            given.on(
                axis ->
                    given.ids().stream().allMatch(id -> survey.point(id).use(axis) != Use.UNUSED));
        seen = part.bearsOn(0) || part.bearsOn(2) ? part : given;
      }
      List<String> unused = unusedPoints(survey, seen);
      if (unused.isEmpty()) {
        kept.add(seen);
      } else {
        lines.add(seen.line());
        lacking.addAll(unused);
      }
    }
    if (!lines.isEmpty()) {
      findings.warn(
          lines,
          "left out %s, as Gama does: coordinates of %s are needed that are neither adjusted nor fixed at a value; see to 'adj' or 'fix'"
              .formatted(
                  Findings.count(lines.size(), "observation"),
                  Findings.some(List.copyOf(lacking))));
    }
    return kept;
  }

  /** A zenith angle alone takes x and y as they are given, whatever their use. */
  private static List<String> unusedPoints(Survey survey, Observation seen) {
    return seen.ids().stream()
        .filter(
            id -> {
              SurveyPoint point = survey.point(id);
              boolean placed =
                  seen.kind() == Observed.ELEVATION && !Double.isNaN(point.given().x());
              return IntStream.range(placed ? 2 : 0, 3)
                  .filter(seen::bearsOn)
                  .anyMatch(axis -> point.use(axis) == Use.UNUSED);
            })
        .toList();
  }
}
