package org.mixloc.gama;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mixloc.diagnosis.Findings;

/** The points and observations of a document, as it states them. */
final class Survey {
  private static final List<String> SECTIONS =
      List.of("description", "parameters", "points-observations");

  final Map<String, SurveyPoint> points = new LinkedHashMap<>();
  final List<Observation> observations = new ArrayList<>();
  final Compass compass;

  /** The standard deviation of a weight of one. */
  double referenceDeviation = 10;

  /** The largest misclosure that Gama lets pass, in metres. */
  double tolerance = 1;

  private final List<Integer> correlated = new ArrayList<>();
  private final SurveyFindings findings;
  private int sets;

  Survey(XmlElement root, SurveyFindings findings) {
    this.findings = findings;
    if (!root.name().equals("gama-local")) {
      throw new XmlElement.Misread(
          root.line(),
          "this XML starts with %s; only GNU Gama's <gama-local> can be read"
              .formatted(Findings.quote(root.name())));
    }
    if (root.children().size() != 1 || !root.children().get(0).name().equals("network")) {
      throw root.fault("must hold one <network> and nothing else");
    }
    XmlElement network = root.children().get(0).allowing("axes-xy angles epoch");
    compass = Compass.of(network);
    // The sections may come in any order, and a levelling's deviation needs the parameters.
    for (XmlElement section : network.children()) {
      if (!SECTIONS.contains(section.name())) {
        throw network.misplaced(section);
      } else if (section.name().equals("parameters")) {
        readParameters(section);
      }
    }
    for (XmlElement section : network.children()) {
      if (section.name().equals("points-observations")) {
        ObservationReader reader = new ObservationReader(section, compass, referenceDeviation);
        section
            .children()
            .forEach(part -> findings.attempt(part.line(), () -> read(section, part, reader)));
      }
    }
    if (!correlated.isEmpty()) {
      findings.warn(
          correlated,
          "the correlations between different observations were dropped; each keeps its own variance, so the result differs from Gama's");
    }
  }

  /** A point that the file never lists is unused. */
  SurveyPoint point(String id) {
    return Objects.requireNonNullElseGet(points.get(id), SurveyPoint::new);
  }

  /** The other parameters steer only Gama's algebra and output. */
  private void readParameters(XmlElement parameters) {
    referenceDeviation = parameters.number("sigma-apr", referenceDeviation);
    tolerance =
        parameters.number("tol-abs", tolerance / ObservationReader.MILLIMETRE)
            * ObservationReader.MILLIMETRE;
    if (referenceDeviation <= 0 || tolerance <= 0) {
      throw parameters.fault("needs a positive sigma-apr and tol-abs");
    }
    if (parameters.has("latitude") || parameters.has("ellipsoid")) {
      findings.warn(
          List.of(parameters.line()),
          "'latitude' and 'ellipsoid' were passed over, so no observation is reduced for the earth's curvature");
    }
  }

  private void read(XmlElement section, XmlElement part, ObservationReader reader) {
    switch (part.name()) {
      case "point" -> addPoint(part, false);
      case "obs" -> readSet(part.allowing("from orientation from_dh"), reader);
      case "height-differences", "vectors", "coordinates" -> readSet(part.allowing(""), reader);
      default -> throw section.misplaced(part);
    }
  }

  private void addPoint(XmlElement point, boolean observed) {
    points.computeIfAbsent(point.word("id"), id -> new SurveyPoint()).add(point, observed);
  }

  private void readSet(XmlElement set, ObservationReader reader) {
    List<XmlElement> elements = new ArrayList<>(set.children());
    XmlElement last = elements.isEmpty() ? set : elements.get(elements.size() - 1);
    boolean hasMatrix = last.name().equals("cov-mat");
    if (hasMatrix) {
      elements.remove(elements.size() - 1);
    }
    int number = ++sets;
    List<ObservationReader.Draft> drafts =
        elements.stream().map(it -> reader.read(set, number, it)).toList();
    elements.stream().filter(it -> it.name().equals("point")).forEach(it -> addPoint(it, true));
    if (hasMatrix) {
      addWithMatrix(drafts, last);
    } else if (!drafts.isEmpty() && List.of("vectors", "coordinates").contains(set.name())) {
      throw set.fault("needs a <cov-mat> at its end");
    } else {
      drafts.forEach(it -> observations.add(it.seen()));
    }
  }

  private void addWithMatrix(List<ObservationReader.Draft> drafts, XmlElement element) {
    BandMatrix matrix =
        new BandMatrix(element, drafts.stream().mapToInt(it -> it.axes().size()).sum());
    int row = 0;
    boolean dropped = false;
    for (ObservationReader.Draft draft : drafts) {
      observations.add(draft.with(matrix.block(row, draft.axes())));
      dropped |= matrix.reachesBeyond(row, draft.axes().size());
      row += draft.axes().size();
    }
    if (dropped) {
      correlated.add(element.line());
    }
  }
}
