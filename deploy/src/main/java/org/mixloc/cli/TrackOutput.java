package org.mixloc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mixloc.api.Stop;
import org.mixloc.api.TrackFiles;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackResult;
import org.mixloc.api.Tracker;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.report.Origin;
import org.mixloc.report.Reasons;
import org.mixloc.report.Replay;
import org.mixloc.report.TrackPage;
import org.mixloc.report.Words;
import org.mixloc.watch.MetricsServer;
import org.mixloc.watch.WatchServer;
import org.mixloc.watch.Watched;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command that follows moving nodes puts its estimates, and the running of it. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrackOutput {
  /**
   * What to follow.
   *
   * @param name by which the pages call it
   * @param inputs the files that a result must not replace
   */
  record Job(
      String name, Supplier<TrackLog> log, TrackOptions options, List<Path> inputs, double speed) {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where results go; - writes only the rows of track.csv, to standard output. Default: mixloc-out.")
  private Path out = Path.of("mixloc-out");

  @Option(names = "--json", description = "With --out -, write the rows as JSON lines.")
  private boolean json;

  @Option(
      names = "--tum",
      description = "Also write each node's path as tum/ID.tum, which evo reads.")
  private boolean tum;

  @Mixin private WatchChoices watching;

  TrackResult follow(Job job) {
    if (json && !isPiped()) {
      throw new InputException("--json is for the rows on standard output; add --out -");
    } else if (tum && isPiped()) {
      throw new InputException("--tum writes a file for each node; give --out a folder");
    }
    try (Terminal terminal = new Terminal(command);
        MemoryAlarm unused = new MemoryAlarm(terminal);
        Interrupts interrupts = new Interrupts(terminal).install()) {
      terminal.status("reading " + job.name());
      try (TrackLog log = job.log().get();
          TrackFiles results = files(log, job)) {
        log.site().warnings().forEach(terminal::warn);
        return track(log, job, results, terminal, interrupts);
      }
    }
  }

  private TrackFiles files(TrackLog log, Job job) {
    if (isPiped()) {
      return json
          ? TrackFiles.toJsonLines(new StandardOutput(), log)
          : TrackFiles.to(new StandardOutput(), log);
    }
    TrackFiles files = TrackFiles.in(out, log, job.options(), job.inputs());
    return tum ? files.withTum() : files;
  }

  private boolean isPiped() {
    return out.toString().equals("-");
  }

  private TrackResult track(
      TrackLog log, Job job, TrackFiles results, Terminal terminal, Interrupts interrupts) {
    Origin origin = new Origin(job.name(), ShellWords.command(command), Version.number());
    Replay replay = new Replay(log);
    Watched watched = Watched.track(replay, origin);
    try (WatchServer server = watching.serve(watched);
        MetricsServer metrics = watching.serveMetrics(watched)) {
      TrackPace pace = new TrackPace(job.speed(), terminal, log);
      WatchChoices.announce(server, metrics, terminal);
      LiveWarnings warnings = new LiveWarnings(terminal);
      Consumer<TrackFrame> listener = pace.andThen(results).andThen(replay).andThen(warnings);
      Tracker tracker = Tracker.follow(log, job.options(), listener, warnings::skipped);
      interrupts.stopWith(
          () -> {
            pace.hurry();
            tracker.cancel();
          },
          "stopping, to write every estimate so far");
      tracker.address().ifPresent(address -> terminal.line("listening at " + address));
      TrackResult result = tracker.await();
      if (metrics != null) {
        metrics.finish();
      }
      results.summarize(result);
      String page = isPiped() && server == null ? "" : TrackPage.of(result, replay, origin);
      if (!isPiped()) {
        TrackPage.write(page, out.resolve("report.html"));
      }
      if (server != null) {
        server.finish(page);
      }
      warnings.finish(result.warnings());
      if (result.readings() == 0
          && result.stop() == Stop.CONVERGED
          && tracker.address().isEmpty()) {
        throw new InputException(
            job.name() + ": there is no usable reading under the header; add some");
      }
      lines(result, log.site()).forEach(isPiped() ? terminal::line : terminal::result);
      return result;
    }
  }

  private List<String> lines(TrackResult result, Network site) {
    List<String> lines = new ArrayList<>(List.of(TrackPage.verdict(result)));
    if (!result.stopCause().isEmpty()) {
      lines.add("  " + result.stopCause());
    }
    Reasons.of(result).forEach(reason -> lines.add("  " + reason));
    TrackPage.facts(result, site)
        .forEach((label, value) -> lines.add("%-20s%s".formatted(label, value)));
    result
        .rangeBias()
        .ifPresent(bias -> lines.add("%-20s%s".formatted("bias", Words.bias(bias, site))));
    result
        .faults()
        .forEach(
            (fault, count) -> lines.add("%-20s%s".formatted("fault " + fault, Words.count(count))));
    if (!isPiped()) {
      lines.add(
          "%-20s%s, %s".formatted("results", out.resolve("track.csv"), out.resolve("report.html")));
    }
    return lines;
  }
}
