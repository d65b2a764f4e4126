package org.mixloc.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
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
        json -> {
          json.writeBooleanField("live", false);
          scene.writeNodes(json, sample, result.nodes(), worstFirst, advice);
          scene.writeReports(json, result.history(), localizedApart(result));
          writeJvms(json, result);
          RejectedLinks.write(json, result);
          Histograms.write(json, result, sample.nodes());
        });
  }

  /** The HTML of a run in progress. The page asks for the reports from number {@code next} on. */
  public static String live(
      Network network, SolveOptions options, Origin origin, List<Progress> reports, long next) {
    Scene scene = new Scene(network, options);
    Sample sample = new Sample(network, anyFrame(reports), List.of(), List.of());
    return Page.RUN.render(
        RunHeading.live(network, options, origin),
        json -> {
          json.writeBooleanField("live", true);
          json.writeNumberField("next", next);
          scene.writeNodes(json, sample, List.of(), List.of(), Map.of());
          scene.writeReports(json, reports, node -> false);
        });
  }

  /** The JSON that brings a live page up to date. */
  public static String news(
      Network network, SolveOptions options, List<Progress> reports, long next, boolean finished) {
    return Json.object(
        json -> {
          json.writeNumberField("next", next);
          json.writeBooleanField("finished", finished);
          new Scene(network, options).writeReports(json, reports, node -> false);
        });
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

  private static void writeJvms(JsonGenerator json, Result result) throws IOException {
    json.writeArrayFieldStart("jvms");
    for (Jvm jvm : result.jvms()) {
      json.writeStartObject();
      json.writeNumberField("pid", jvm.pid());
      json.writeNumberField("nodes", jvm.nodes());
      json.writeNumberField("sent", jvm.sent());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeObjectFieldStart("faults");
    for (Map.Entry<String, Long> fault : result.faults().entrySet()) {
      json.writeNumberField(fault.getKey(), fault.getValue());
    }
    json.writeEndObject();
  }
}
