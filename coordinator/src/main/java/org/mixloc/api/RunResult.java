package org.mixloc.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Covariance;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Status;
import org.mixloc.protocol.Outcome;
import org.mixloc.run.RunReport;
import org.mixloc.verdict.Verdict;

/** A run's report as a {@link Result}, in the user's ids. */
record RunResult(
    Network network,
    SolveOptions options,
    Stop stop,
    String stopCause,
    List<NodeResult> nodes,
    OptionalDouble rmse,
    List<Outlier> outliers,
    List<Residual> fittedRows,
    Optional<FoundBias> rangeBias,
    List<String> suspectAnchors,
    List<String> caveats,
    Map<MeasurementModel, Double> noise,
    long rounds,
    OptionalLong resumedFromRound,
    double seconds,
    double clockSeconds,
    Traffic traffic,
    List<Jvm> jvms,
    Map<String, Long> faults,
    List<String> warnings,
    List<Progress> history,
    List<TracedEstimate> trace)
    implements Result {
  private record Found(
      String id,
      Status status,
      Optional<Point> position,
      OptionalDouble sigma,
      Optional<Covariance> covariance,
      String reason,
      OptionalDouble error,
      int jvm,
      Map<String, Double> scalars,
      List<Orientation> orientations)
      implements NodeResult {}

  private record Fitted(
      String from,
      String to,
      String to2,
      Kind kind,
      String kindName,
      int line,
      double residual,
      double sigmas,
      boolean rejected)
      implements Residual {}

  private record Traced(long round, double clockSeconds, String id, Optional<Point> position)
      implements TracedEstimate {}

  private record Turned(String setup, Quaternion rotation, double sigma) implements Orientation {}

  private record Bias(double offset, double scale, boolean perRadio) implements FoundBias {}

  private record Hosting(long pid, int nodes, long sent) implements Jvm {}

  static Result of(RunReport report, SolveOptions options) {
    List<Residual> rows = rowsOf(report);

    return new RunResult(
        report.network(),
        options,
        Stop.valueOf(report.end().name()),
        report.cause(),
        IntStream.range(0, report.nodes().size()).mapToObj(node -> nodeOf(report, node)).toList(),
        report.rmse(),
        rows.stream().filter(Residual::rejected).<Outlier>map(row -> row).toList(),
        options.residuals() ? rows : List.of(),
        biasOf(report.summary().bias()),
        IntStream.range(0, report.nodes().size())
            .filter(node -> report.nodes().get(node).verdict() == Verdict.SUSPECT_ANCHOR)
            .mapToObj(report.network()::id)
            .toList(),
        report.summary().caveats(),
        report.summary().noise(),
        report.rounds(),
        report.resumedFromRound(),
        report.last().seconds(),
        report.last().clockSeconds(),
        RunProgress.of(report.last()).traffic(),
        report.jvms().stream()
            .<Jvm>map(jvm -> new Hosting(jvm.pid(), jvm.nodes(), jvm.sent()))
            .toList(),
        report.faults(),
        report.warnings(),
        report.history().stream().map(RunProgress::of).toList(),
        report.trace().stream()
            .<TracedEstimate>map(
                entry ->
                    new Traced(
                        entry.round(),
                        entry.clockSeconds(),
                        report.network().id(entry.node()),
                        Optional.of(entry.position()).filter(Point::isFinite)))
            .toList());
  }

  @Override
  public Map<Kind, Double> estimatedNoise() {
    Map<Kind, Double> builtIn = new EnumMap<>(Kind.class);
    noise.forEach((model, level) -> builtIn.put(model.kind(), level));
    builtIn.keySet().removeIf(kind -> !estimatedNoiseByName().containsKey(kind.label()));
    return Collections.unmodifiableMap(builtIn);
  }

  @Override
  public Map<String, Double> estimatedNoiseByName() {
    Map<String, Double> named = new LinkedHashMap<>();
    noise.forEach((model, level) -> named.put(model.label(), level));
    return Collections.unmodifiableMap(named);
  }

  @Override
  public String toString() {
    return stop.label() + ", " + count(Status.LOCALIZED) + " of " + nodes.size() + " localized";
  }

  static Optional<FoundBias> biasOf(RangeCorrection bias) {
    return bias.equals(RangeCorrection.NONE)
        ? Optional.empty()
        : Optional.of(new Bias(bias.offset() * bias.scale(), bias.scale(), bias.radioSigma() > 0));
  }

  static Residual rowOf(String from, String to, String to2, Outcome.FittedRow row) {
    return new Fitted(
        from,
        to,
        to2,
        row.kind().kind(),
        row.kind().label(),
        row.line(),
        row.residual(),
        row.sigmas(),
        row.rejected());
  }

  private static NodeResult nodeOf(RunReport report, int node) {
    RunReport.NodeReport found = report.nodes().get(node);
    return new Found(
        report.network().id(node),
        found.verdict().status(),
        found.position(),
        found.sigma(),
        found.covariance(),
        found.verdict().reason(),
        found.error(),
        found.jvm(),
        found.scalars().byName(),
        found.orientations().stream()
            .filter(
                turned ->
                    isSure(report, node)
                        && turned.targets().stream()
                                .filter(target -> isSure(report, target))
                                .count()
                            >= turned.needed())
            .<Orientation>map(
                turned -> new Turned(turned.setup(), turned.rotation(), turned.sigma()))
            .toList());
  }

  private static boolean isSure(RunReport report, int node) {
    Verdict verdict = report.nodes().get(node).verdict();
    return verdict == Verdict.LOCALIZED || verdict == Verdict.ANCHOR;
  }

  private static List<Residual> rowsOf(RunReport report) {
    Network network = report.network();
    List<Residual> rows = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      for (Outcome.FittedRow row : report.nodes().get(node).rows()) {
        rows.add(
            rowOf(
                network.id(node),
                row.kind().targets() > 0 ? network.id(row.to()) : "",
                row.kind().targets() > 1 ? network.id(row.to2()) : "",
                row));
      }
    }
    rows.sort(Comparator.comparingInt(Residual::line));
    return List.copyOf(rows);
  }

  /** The rotation of a node's own axes, of the rows that name no set-up. */
  static Optional<Quaternion> bodyOf(NodeResult node) {
    return node.orientations().stream()
        .filter(it -> it.setup().isEmpty())
        .map(Orientation::rotation)
        .findFirst();
  }

  /** What a node's rows depend on besides places: its scalars and, among poses, its rotation. */
  static Scalars unknownsOf(NodeResult node, boolean oriented, int dimension) {
    Scalars scalars = Scalars.named(node.scalars()).without(Scalars.RANGE_OFFSET);
    Scalars wide = scalars.with(Scalars.bodyIn(dimension));
    return oriented ? bodyOf(node).map(wide::withBody).orElse(wide) : scalars;
  }
}
