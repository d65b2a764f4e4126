package org.mixloc.sweep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.mixloc.figure.PlotAxis;
import org.mixloc.figure.SvgPlot;

/** The plots that a sweep's page shows first, each as an SVG file. */
public final class SweepFigures {
  /** The curves of more seeds than this would hide each other. */
  private static final int MOST_CURVE_SEEDS = 10;

  /** Values that span more than this factor get a log axis. */
  private static final double LOG_SPAN = 20;

  /** The same for a setting's values, which are usually chosen in steps of a factor. */
  private static final double LOG_STEPS = 8;

  private final Experiment experiment;
  private final List<SweepRow> outcomes;
  private final Path folder;
  private final String axis;
  private int written;

  private SweepFigures(Experiment experiment, List<SweepRow> outcomes, Path folder) {
    this.experiment = experiment;
    this.outcomes = outcomes;
    this.folder = folder;
    axis = experiment.plot().axis();
  }

  /** Writes those that have anything to show, and says how many they were. */
  public static int write(Experiment experiment, List<SweepRow> outcomes, Path folder) {
    SweepFigures figures = new SweepFigures(experiment, outcomes, folder);
    String series =
        experiment.plot().series().equals(figures.axis) ? "" : experiment.plot().series();
    for (Measure measure : experiment.plot().measures()) {
      figures
          .panels(List.of(figures.axis, series))
          .forEach(panel -> figures.draw(measure, series, panel));
    }
    String lines =
        series.isEmpty() && experiment.varying().contains(figures.axis) ? figures.axis : series;
    for (Cost cost : experiment.plot().curves()) {
      figures.panels(List.of(lines)).forEach(panel -> figures.draw(cost, lines, panel));
    }
    return figures.written;
  }

  /** Whether a run's curve is among those that are drawn. */
  public static boolean showsCurve(Experiment experiment, SweepRow outcome) {
    return experiment.seeds().indexOf(outcome.trial().seed()) < MOST_CURVE_SEEDS;
  }

  /** The runs that agree in these factors. */
  private record Panel(List<String> factors, List<SweepRow> rows) {}

  private List<Panel> panels(List<String> shown) {
    List<String> others =
        experiment.varying().stream().filter(name -> !shown.contains(name)).toList();
    Map<List<String>, List<SweepRow>> groups =
        outcomes.stream()
            .collect(
                Collectors.groupingBy(
                    row -> others.stream().map(row.trial()::setting).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return groups.values().stream().map(rows -> new Panel(others, rows)).toList();
  }

  private void draw(Measure measure, String series, Panel panel) {
    List<String> steps = levels(axis);
    boolean numeric =
        steps.size() > 1
            && steps.stream()
                .allMatch(
                    step ->
                        step.matches("-?[\\d.]*\\d([eE]-?\\d+)?")
                            && step.indexOf('.') == step.lastIndexOf('.'));
    SortedMap<Double, String> byPlace = new TreeMap<>();
    steps.forEach(step -> byPlace.put(numeric ? Double.parseDouble(step) : byPlace.size(), step));
    double[] xs = byPlace.keySet().stream().mapToDouble(place -> place).toArray();
    SvgPlot plot = new SvgPlot(title(panel));
    List<String> lines = levels(series);
    for (int colour = 0; colour < lines.size(); colour++) {
      List<SweepRow> line = having(panel.rows(), series, lines.get(colour));
      String name = series.isEmpty() ? "median" : nameOf(series, lines.get(colour));
      plot.add(name, colour, SvgPlot.Mark.LINE, xs, medians(line, byPlace.values(), measure));
      for (Map.Entry<Double, String> step : byPlace.entrySet()) {
        double[] ys = values(having(line, axis, step.getValue()), measure);
        double[] same = Arrays.stream(ys).map(unused -> step.getKey()).toArray();
        plot.add("", colour, SvgPlot.Mark.DOT, same, ys);
      }
    }
    if (plot.ys().noneMatch(Double::isFinite)) {
      return;
    }
    // Every panel of a measure has the same scale, so that panels compare at a glance.
    DoubleStream everywhere = Arrays.stream(values(outcomes, measure));
    if (measure == Measure.RMSE && experiment.bound()) {
      double[] bounds = medians(panel.rows(), byPlace.values(), Measure.BOUND);
      plot.add(Measure.BOUND.label(), SvgPlot.INK, SvgPlot.Mark.DASHED, xs, bounds);
      everywhere = DoubleStream.concat(everywhere, Arrays.stream(values(outcomes, Measure.BOUND)));
    }
    double[] all = everywhere.sorted().toArray();
    boolean logX = numeric && xs[0] > 0 && xs[xs.length - 1] >= LOG_STEPS * xs[0];
    boolean logY =
        measure != Measure.LOCALIZED_SHARE
            && all[0] > 0
            && (logX || all[all.length - 1] > LOG_SPAN * all[0]);
    byPlace.replaceAll((place, step) -> Experiment.spelt(step));
    write(
        plot,
        measure.column() + "-vs-" + axis,
        panel,
        PlotAxis.marking(axis, logX, byPlace),
        PlotAxis.holding(
            measure.label(), logY, DoubleStream.concat(Arrays.stream(all), DoubleStream.of(0))));
  }

  private void draw(Cost cost, String series, Panel panel) {
    SvgPlot plot = new SvgPlot(title(panel));
    List<String> lines = levels(series);
    for (int colour = 0; colour < lines.size(); colour++) {
      for (SweepRow row : having(panel.rows(), series, lines.get(colour))) {
        if (showsCurve(experiment, row) && !row.curve().isEmpty()) {
          plot.add(
              series.isEmpty() ? "a run" : nameOf(series, lines.get(colour)),
              colour,
              experiment.seeds().size() > 1 ? SvgPlot.Mark.THIN : SvgPlot.Mark.LINE,
              row.curve().stream().mapToDouble(cost::at).toArray(),
              row.curve().stream().mapToDouble(CurvePoint::error).toArray());
        }
      }
    }
    if (plot.ys().anyMatch(Double::isFinite)) {
      write(
          plot,
          "error-vs-" + cost.key(),
          panel,
          PlotAxis.holding(cost.label(), true, plot.xs()),
          PlotAxis.holding("RMS error of the estimates", true, plot.ys()));
    }
  }

  private void write(SvgPlot plot, String stem, Panel panel, PlotAxis x, PlotAxis y) {
    String suffix = experiment.suffix(panel.rows().get(0).trial(), panel.factors());
    plot.write(folder.resolve(Experiment.fileSafe(stem) + suffix + ".svg"), x, y);
    written++;
  }

  private String title(Panel panel) {
    return experiment.title()
        + (panel.factors().isEmpty()
            ? ""
            : ": " + Experiment.describe(panel.rows().get(0).trial(), panel.factors()));
  }

  /** Those of a factor or of the seed; a single one for no factor. */
  private List<String> levels(String factor) {
    return factor.equals(SweepTable.SEED)
        ? experiment.seeds().stream().map(String::valueOf).toList()
        : experiment.levels().getOrDefault(factor, List.of(""));
  }

  private double[] medians(List<SweepRow> rows, Collection<String> steps, Measure measure) {
    return steps.stream()
        .map(step -> values(having(rows, axis, step), measure))
        .mapToDouble(
            sorted ->
                sorted.length == 0
                    ? Double.NaN
                    : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2)
        .toArray();
  }

  private static List<SweepRow> having(List<SweepRow> rows, String factor, String level) {
    return rows.stream()
        .filter(
            row ->
                level.equals(
                    factor.equals(SweepTable.SEED)
                        ? Long.toString(row.trial().seed())
                        : row.trial().setting(factor)))
        .toList();
  }

  /** The finite ones, in rising order. */
  private static double[] values(List<SweepRow> rows, Measure measure) {
    return rows.stream()
        .mapToDouble(row -> row.measured().getOrDefault(measure, Double.NaN))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static String nameOf(String factor, String level) {
    return (factor.equals("method") ? "" : factor + " ") + Experiment.spelt(level);
  }
}
