package org.mixloc.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mixloc.files.AtomicFile;
import org.mixloc.json.JsonObject;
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
    Map<String, String> labels = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      if (outcomes.stream()
          .anyMatch(row -> Double.isFinite(row.measured().getOrDefault(measure, Double.NaN)))) {
        labels.put(measure.column(), measure.label());
      }
    }
    Experiment.Plot plot = experiment.plot();
    JsonObject levels = new JsonObject();
    experiment.varying().forEach(factor -> levels.put(factor, experiment.levels().get(factor)));
    JsonObject costs = new JsonObject();
    plot.curves().forEach(cost -> costs.put(cost.key(), cost.label()));
    JsonObject data =
        new JsonObject()
            .put("description", experiment.description())
            .put("axis", plot.axis())
            .put("series", plot.series())
            .put(
                "measures",
                plot.measures().stream().map(Measure::column).filter(labels::containsKey))
            .put("labels", labels)
            .put("levels", levels)
            .put("costs", costs)
            .put("runs", outcomes.stream().map(row -> run(experiment, row)));
    String page = Page.SWEEP.render(heading(experiment, outcomes, origin), data);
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

  private static JsonObject run(Experiment experiment, SweepRow outcome) {
    JsonObject json = new JsonObject();
    experiment.varying().forEach(factor -> json.put(factor, outcome.trial().setting(factor)));
    JsonObject measured = new JsonObject();
    outcome.measured().forEach((measure, value) -> measured.put(measure.column(), value));
    Stream<JsonObject> curve = outcome.curve().stream().map(point -> point(experiment, point));
    return json.put("seed", Long.toString(outcome.trial().seed()))
        .put("stop", outcome.stop())
        .put("cause", outcome.cause())
        .put("measured", measured)
        .put("curve", SweepFigures.showsCurve(experiment, outcome) ? curve : null);
  }

  private static JsonObject point(Experiment experiment, CurvePoint point) {
    JsonObject json = new JsonObject().put("error", point.error());
    experiment.plot().curves().forEach(cost -> json.put(cost.key(), cost.at(point)));
    return json;
  }
}
