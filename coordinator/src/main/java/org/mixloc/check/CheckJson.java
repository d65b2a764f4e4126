package org.mixloc.check;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixloc.analysis.Additions;
import org.mixloc.analysis.Noise;
import org.mixloc.analysis.Problem;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.analysis.theory.ErrorBound;
import org.mixloc.analysis.theory.Theory;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;
import org.mixloc.network.Status;

/** An examination for scripts. Later releases may add fields to format 1, and never change one. */
public final class CheckJson {
  private static final int FORMAT = 1;

  private final Examination found;
  private final Network network;
  private final JsonGenerator json;

  private CheckJson(Examination found, JsonGenerator json) {
    this.found = found;
    this.json = json;
    network = found.network();
  }

  /** Writes in ASCII, so that ids survive any terminal's encoding. */
  public static void write(Examination found, Writer out) throws IOException {
    JsonGenerator json =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator(out)
            .useDefaultPrettyPrinter();
    new CheckJson(found, json).write();
    json.writeRaw('\n');
    json.flush();
  }

  private void write() throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeBooleanField("localizable", found.problems().isEmpty());
    json.writeBooleanField("from_truth", found.planned());
    json.writeBooleanField("from_run", found.simulated());
    json.writeNumberField("dimension", network.dimension());
    json.writeStringField("read", network.provenance().map(Provenance::summary).orElse(null));
    json.writeStringField(
        "unit", network.provenance().flatMap(Provenance::unit).map(LengthUnit::label).orElse(null));
    json.writeObjectFieldStart("counts");
    for (Status status : Status.values()) {
      json.writeNumberField(status.label(), found.verdicts().nodes(status).length);
    }
    json.writeEndObject();
    problems();
    precision();
    theory();
    strings("algebra", found.algebra());
    strings(
        "warnings", Stream.concat(network.warnings().stream(), found.warnings().stream()).toList());
    nodes();
    json.writeEndObject();
  }

  private void problems() throws IOException {
    json.writeArrayFieldStart("problems");
    for (Problem problem : found.problems()) {
      json.writeStartObject();
      json.writeStringField("kind", problem.kind());
      json.writeStringField("status", problem.status().label());
      ids("nodes", problem.nodes());
      json.writeStringField("cause", problem.cause());
      json.writeStringField("cure", problem.cure());
      ids("add_anchors", problem.newAnchors());
      json.writeArrayFieldStart("add_links");
      for (int[] link : problem.newLinks()) {
        json.writeArray(new String[] {network.id(link[0]), network.id(link[1])}, 0, 2);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void precision() throws IOException {
    json.writeObjectFieldStart("cramer_rao");
    number("rms", found.bounds().rms(found.bounded()));
    json.writeBooleanField("sampled", found.bounds().isSampled());
    Noise noise = found.layout().noise();
    json.writeBooleanField("noise_assumed", noise.exact());
    json.writeObjectFieldStart("estimated_noise");
    for (Map.Entry<MeasurementModel, Double> level : noise.levels().entrySet()) {
      if (!noise.exact()) {
        number(level.getKey().label(), level.getValue());
      }
    }
    json.writeEndObject();
    ids("weakest", found.weakest());
    additions("best_anchors", found.additions().anchors());
    additions("best_links", found.additions().links());
    number("link_sigma", found.additions().linkSigma());
    json.writeEndObject();
  }

  private void additions(String name, List<Additions.Addition> additions) throws IOException {
    json.writeArrayFieldStart(name);
    for (Additions.Addition addition : additions) {
      json.writeStartObject();
      ids("nodes", addition.nodes());
      number("rms", addition.rms());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void theory() throws IOException {
    Theory theory = found.theory();
    json.writeObjectFieldStart("paper");
    json.writeNumberField("localized", theory.localizedCount());
    json.writeObjectFieldStart("assumption");
    json.writeNumberField("number", network.dimension() == 3 ? 1 : 2);
    json.writeBooleanField("holds", theory.assumption().holds());
    ids("collocated", theory.assumption().collocated());
    ids("lone_anchors", theory.assumption().loneAnchors());
    ids("without_clique", theory.assumption().withoutClique());
    json.writeEndObject();
    json.writeNumberField("displacement_constraints", theory.constraintCount());
    json.writeNumberField("angle_constraints", theory.rigidity().angleRows());
    json.writeNumberField("anchor_rank", theory.anchorRank());
    json.writeBooleanField("rigid", theory.rigidity().isRigid());
    json.writeNumberField("nullity", theory.rigidity().nullity());
    json.writeBooleanField("nullity_complete", theory.rigidity().isComplete());
    json.writeBooleanField("theorem_1", theory.theorem1Holds());
    json.writeNumberField("left_free", theory.leftFree());
    json.writeBooleanField("theorem_2", theory.theorem2Applies());
    number("lambda_min", theory.spectrum().map(Theory.Spectrum::smallest).orElse(Double.NaN));
    number("lambda_max", theory.spectrum().map(Theory.Spectrum::largest).orElse(Double.NaN));
    number("condition", theory.spectrum().map(Theory.Spectrum::condition).orElse(Double.NaN));
    number("law_rounds", theory.spectrum().map(Theory.Spectrum::lawRounds).orElse(Double.NaN));
    double[] errors = theory.closedFormErrors();
    number("closed_form_rmse", Vectors.norm(errors) / Math.sqrt(errors.length));
    json.writeFieldName("lemma_3");
    if (theory.errorBound().isPresent()) {
      errorBound(theory.errorBound().get(), Vectors.norm(errors));
    } else {
      json.writeNull();
    }
    json.writeEndObject();
  }

  private void errorBound(ErrorBound bound, double error) throws IOException {
    json.writeStartObject();
    json.writeBooleanField("holds", bound.lemma3Holds());
    number("lambda_min_exact", bound.smallestEigenvalue());
    number("delta_m_ff", bound.freeChange());
    number("delta_m_fa", bound.anchorChange());
    point("fermat_weber_point", Optional.of(bound.origin()));
    number("error_bound", bound.bound());
    number("error", error);
    json.writeEndObject();
  }

  private void nodes() throws IOException {
    json.writeArrayFieldStart("nodes");
    for (int node = 0; node < network.size(); node++) {
      json.writeStartObject();
      json.writeStringField("id", network.id(node));
      json.writeStringField("status", found.verdicts().status(node).label());
      number("bound", found.bounds().bound(node));
      json.writeBooleanField("assumption", found.theory().assumption().holdsAt(node));
      json.writeBooleanField("law", found.theory().localizes(node));
      point("closed_form", found.theory().closedForm(node));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void point(String name, Optional<Point> point) throws IOException {
    json.writeFieldName(name);
    if (point.isPresent()) {
      json.writeArray(
          new double[] {point.get().x(), point.get().y(), point.get().z()}, 0, network.dimension());
    } else {
      json.writeNull();
    }
  }

  /** What does not exist, or is infinite, is null. */
  private void number(String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }

  private void ids(String name, int[] nodes) throws IOException {
    strings(name, Arrays.stream(nodes).mapToObj(network::id).toList());
  }

  private void strings(String name, List<String> values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }
}
