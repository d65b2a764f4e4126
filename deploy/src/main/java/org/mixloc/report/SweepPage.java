package org.mixloc.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.files.AtomicFile;
import org.mixloc.sweep.Cost;
import org.mixloc.sweep.CurvePoint;
import org.mixloc.sweep.Experiment;
import org.mixloc.sweep.Measure;
import org.mixloc.sweep.SweepFigures;
import org.mixloc.sweep.SweepRow;

/** The page of a sweep. */
public final class SweepPage {
  private SweepPage() {}

  /** Writes the page, whole or not at all. */
  public static void write(
      Experiment experiment, List<SweepRow> outcomes, Origin origin, Path file) {
    List<Measure> known =
        Arrays.stream(Measure.values())
            .filter(
                measure ->
                    outcomes.stream()
                        .anyMatch(
                            row ->
                                Double.isFinite(row.measured().getOrDefault(measure, Double.NaN))))
            .toList();
    String page =
        Page.SWEEP.render(
            heading(experiment, outcomes, origin),
            json -> {
              json.writeStringField("description", experiment.description());
              json.writeStringField("axis", experiment.plot().axis());
              json.writeStringField("series", experiment.plot().series());
              Json.strings(
                  json,
                  "measures",
                  experiment.plot().measures().stream()
                      .filter(known::contains)
                      .map(Measure::column)
                      .toList());
              json.writeObjectFieldStart("labels");
              for (Measure measure : known) {
                json.writeStringField(measure.column(), measure.label());
              }
              json.writeEndObject();
              json.writeObjectFieldStart("levels");
              for (String factor : experiment.varying()) {
                Json.strings(json, factor, requireNonNull(experiment.levels().get(factor)));
              }
              json.writeEndObject();
              json.writeObjectFieldStart("costs");
              for (Cost cost : experiment.plot().curves()) {
                json.writeStringField(cost.key(), cost.label());
              }
              json.writeEndObject();
              writeRuns(json, experiment, outcomes);
            });
    AtomicFile.write(file, out -> out.write(page));
  }

  /** How a sweep went, in a sentence. */
  public static String verdict(Experiment experiment, List<SweepRow> outcomes) {
    int planned = experiment.trials().size();
    long converged = outcomes.stream().filter(SweepRow::converged).count();
    long failed = outcomes.stream().filter(SweepRow::failed).count();
    long spent = outcomes.stream().filter(SweepRow::metBudget).count();
    long early = outcomes.size() - converged - failed - spent;
    return experiment.title()
        + ": "
        + Words.count(converged)
        + " of "
        + Words.count(planned, "run")
        + " converged"
        + (spent > 0 ? ", " + Words.count(spent) + " reached max-rounds" : "")
        + (early > 0 ? ", " + Words.count(early) + " stopped early" : "")
        + (failed > 0 ? ", " + Words.count(failed) + " failed" : "")
        + (planned > outcomes.size()
            ? ", " + Words.count(planned - outcomes.size()) + " still to run"
            : "")
        + ".";
  }

  private static Heading heading(Experiment experiment, List<SweepRow> outcomes, Origin origin) {
    Map<String, String> facts = new LinkedHashMap<>();
    experiment
        .levels()
        .forEach(
            (factor, levels) -> {
              if (levels.size() == 1 && !levels.get(0).isEmpty()) {
                facts.put(factor, levels.get(0));
              }
            });
    facts.put("seeds", Words.count(experiment.seeds().size()));
    Heading.Tone ended =
        outcomes.stream().allMatch(SweepRow::converged) ? Heading.Tone.GOOD : Heading.Tone.PARTIAL;
    Heading.Tone tone = outcomes.size() < experiment.trials().size() ? Heading.Tone.STOPPED : ended;
    return new Heading(origin, tone, verdict(experiment, outcomes), facts, List.of(), List.of());
  }

  private static void writeRuns(JsonGenerator json, Experiment experiment, List<SweepRow> outcomes)
      throws IOException {
    json.writeArrayFieldStart("runs");
    for (SweepRow outcome : outcomes) {
      json.writeStartObject();
      for (String factor : experiment.varying()) {
        json.writeStringField(factor, outcome.trial().setting(factor));
      }
      json.writeStringField("seed", Long.toString(outcome.trial().seed()));
      json.writeStringField("stop", outcome.stop());
      json.writeStringField("cause", outcome.cause());
      json.writeObjectFieldStart("measured");
      for (Map.Entry<Measure, Double> value : outcome.measured().entrySet()) {
        Json.number(json, value.getKey().column(), value.getValue());
      }
      json.writeEndObject();
      if (SweepFigures.showsCurve(experiment, outcome)) {
        writeCurve(json, experiment.plot().curves(), outcome.curve());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeCurve(JsonGenerator json, List<Cost> costs, List<CurvePoint> curve)
      throws IOException {
    json.writeArrayFieldStart("curve");
    for (CurvePoint point : curve) {
      json.writeStartObject();
      Json.number(json, "error", point.error());
      for (Cost cost : costs) {
        Json.number(json, cost.key(), cost.at(point));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
