package org.mixloc.report;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixloc.api.Check;
import org.mixloc.api.Frame;
import org.mixloc.api.Jvm;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Outlier;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.files.AtomicFile;
import org.mixloc.json.JsonObject;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/** The page of one run: finished, as in {@code report.html}, or live. */
public final class RunPage {

  private static final List<Status> WORST_STATUS_FIRST =
      List.of(
          Status.UNLOCALIZED,
          Status.AMBIGUOUS,
          Status.UNCONVERGED,
          Status.LOCALIZED,
          Status.ANCHOR);

  private RunPage() {}

  /** Writes the page of a finished run, whole or not at all, and returns its HTML. */
  public static String write(Result result, Origin origin, Path file) {
    return write(result, origin, file, () -> {});
  }

  /** The same after other work, which another thread does while the page is made, come what may. */
  public static String write(Result result, Origin origin, Path file, Runnable first) {
    CompletableFuture<Void> working = CompletableFuture.runAsync(first);
    String page;
    try {
      page = of(result, origin);
    } finally {
      working.join();
    }
    AtomicFile.write(file, out -> out.write(page));
    return page;
  }

  private static String of(Result result, Origin origin) {
    Scene scene = new Scene(result.network(), result.options());
    List<Integer> worstFirst = worstFirst(result.nodes());
    List<Outlier> outliers =
        result.outliers().stream()
            .sorted(Comparator.comparingDouble(outlier -> -Math.abs(outlier.residual())))
            .toList();
    Sample sample = new Sample(result.network(), anyFrame(result.history()), worstFirst, outliers);
    Map<String, List<String>> advice =
        result.network().size() <= Sample.MOST_NODES ? Check.linksToAdd(result) : Map.of();
    return Page.RUN.render(
        RunHeading.of(result, origin),
        scene
            .nodes(sample, result.nodes(), worstFirst, advice)
            .put("reports", scene.reports(result.history(), localizedApart(result)))
            .put("jvms", result.jvms().stream().map(RunPage::toJson))
            .put("faults", result.faults())
            .putAll(RejectedLinks.of(result))
            .put("residuals", Histograms.of(result, sample.nodes())));
  }

  /** The HTML of a run in progress. The page asks for the reports from number {@code next} on. */
  public static String live(
      Network network, SolveOptions options, Origin origin, List<Progress> reports, long next) {
    Scene scene = new Scene(network, options);
    Sample sample = new Sample(network, anyFrame(reports), List.of(), List.of());
    return Page.RUN.render(
        RunHeading.live(network, options, origin),
        scene
            .nodes(sample, List.of(), List.of(), Map.of())
            .put("next", next)
            .put("reports", scene.reports(reports, node -> false)));
  }

  /** The JSON that brings a live page up to date. */
  public static String news(
      Network network, SolveOptions options, List<Progress> reports, long next, boolean finished) {
    return new JsonObject()
        .put("next", next)
        .put("finished", finished)
        .put("reports", new Scene(network, options).reports(reports, node -> false))
        .forPage();
  }

  /** By status, then by error, or by sigma where the truth is unknown. */
  private static List<Integer> worstFirst(List<NodeResult> nodes) {
    int[] statuses = new int[nodes.size()];
    double[] doubts = new double[nodes.size()];
    for (int index = 0; index < nodes.size(); index++) {
      NodeResult node = nodes.get(index);
      statuses[index] = WORST_STATUS_FIRST.indexOf(node.status());
      doubts[index] = node.error().orElse(node.sigma().orElse(0));
    }
    return IntStream.range(0, nodes.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(node -> statuses[node])
                .thenComparingDouble(node -> -doubts[node]))
        .toList();
  }

  /**
   * One loose node would hide how the rest converged, so the localized get a curve of their own.
   */
  private static IntPredicate localizedApart(Result result) {
    boolean apart = !RunHeading.isWhole(result) && !result.options().anchorFree();
    return node -> apart && result.nodes().get(node).status() == Status.LOCALIZED;
  }

  private static Optional<Frame> anyFrame(List<Progress> reports) {
    return reports.stream().flatMap(report -> report.frame().stream()).findFirst();
  }

  private static JsonObject toJson(Jvm jvm) {
    return new JsonObject().put("pid", jvm.pid()).put("nodes", jvm.nodes()).put("sent", jvm.sent());
  }
}
