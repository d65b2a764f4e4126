package org.mixloc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Stop;
import org.mixloc.api.TrackFiles;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackResult;
import org.mixloc.api.Tracker;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Status;
import org.mixloc.report.Origin;
import org.mixloc.report.Replay;
import org.mixloc.report.TrackPage;
import org.mixloc.report.Words;
import org.mixloc.watch.MetricsServer;
import org.mixloc.watch.WatchServer;
import org.mixloc.watch.Watched;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mixloc track}. */
@Command(
    name = "track",
    description = "Follow moving nodes through a timed log, or live from standard input.",
    modelTransformer = TrackCommand.WithoutSolvesOwn.class,
    footer = {
      "",
      "Exit codes: 0 every free node localized at the end; 3 some not; 4 stopped early;",
      "2 bad usage or input; 1 a bug.",
      "",
      "Examples:",
      "  mixloc track drive --height 1.2 --lag 2s --out results",
      "  radio-log | mixloc track --anchors posts.csv --measurements - --out -",
      "  mixloc track swarm --watch --speed 1"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrackCommand implements Callable<Integer> {
  /** Takes away the options that mean nothing here. */
  static final class WithoutSolvesOwn implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      Stream.of("--method", "--anchor-free", "--checkpoint")
          .map(command::findOption)
          .forEach(command::remove);
      return command;
    }
  }

  /** Reads a time, or the word for the whole log. */
  static final class Lag implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return text.equals("all") ? TrackOptions.WHOLE_LOG : Durations.parse(text);
    }
  }

  @Spec private CommandSpec command;

  @Mixin private NetworkInput input;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where results go; - writes only the rows of track.csv, to standard output. Default: mixloc-out.")
  private Path out = Path.of("mixloc-out");

  @Option(names = "--json", description = "With --out -, write the rows as JSON lines.")
  private boolean json;

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description =
          "Between estimates. Default: 100ms, or the readings' own interval if that is longer.")
  private @Nullable Duration every;

  @Option(
      names = "--lag",
      paramLabel = "TIME",
      description =
          "An estimate may use readings up to this much later than its time; all for the whole log. Default: 0.",
      converter = Lag.class)
  private Duration lag = Duration.ZERO;

  @Option(
      names = "--still",
      split = ",",
      paramLabel = "ID",
      description = "Free nodes that do not move, such as anchors that a walk is to survey.")
  private List<String> still = List.of();

  @Option(
      names = "--acceleration",
      paramLabel = "A",
      description =
          "How sharply nodes change course, in length a second squared; 0 for still nodes. Default: each node learns its own.")
  private @Nullable Double acceleration;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description =
          "Replay no faster than this many times real time, as for --watch. Default: as fast as it can.")
  private double speed = Double.POSITIVE_INFINITY;

  @Mixin private SolveChoices choices;
  @Mixin private WatchChoices watching;

  @Override
  public Integer call() {
    TrackOptions options = options();
    NetworkFiles files = input.files();
    try (Terminal terminal = new Terminal(command.commandLine().getErr());
        MemoryAlarm unused = new MemoryAlarm(terminal);
        Interrupts interrupts = new Interrupts(terminal).install()) {
      terminal.status("reading " + input.name());
      List<Path> inputs =
          Stream.concat(files.paths().stream(), choices.faultFile().stream()).toList();
      try (TrackLog log = TrackLog.open(files);
          TrackFiles results =
              isPiped()
                  ? json
                      ? TrackFiles.toJsonLines(new StandardOutput(), log)
                      : TrackFiles.to(new StandardOutput(), log)
                  : TrackFiles.in(out, log, options, inputs)) {
        log.site().warnings().forEach(terminal::warn);
        return ExitCode.of(track(log, options, results, terminal, interrupts));
      }
    }
  }

  private TrackOptions options() {
    if (json && !isPiped()) {
      throw new InputException("--json is for the rows on standard output; add --out -");
    }
    if (!(speed > 0)) {
      throw new InputException(
          "--speed is " + speed + "; give a positive factor, such as 1 for real time");
    }
    TrackOptions options =
        TrackOptions.defaults().withSolveOptions(choices.options()).withLag(lag).withStill(still);
    options = every == null ? options : options.withEvery(every);
    return acceleration == null ? options : options.withAcceleration(acceleration);
  }

  private boolean isPiped() {
    return out.toString().equals("-");
  }

  private TrackResult track(
      TrackLog log,
      TrackOptions options,
      TrackFiles results,
      Terminal terminal,
      Interrupts interrupts) {
    Origin origin = new Origin(input.name(), ShellWords.command(command), Version.number());
    Replay replay = new Replay(log);
    Watched watched = Watched.track(replay, origin);
    try (WatchServer server = watching.serve(watched);
        MetricsServer metrics = watching.serveMetrics(watched)) {
      CompletableFuture<Tracker> started = new CompletableFuture<>();
      TrackPace pace = new TrackPace(speed, terminal, log);
      Runnable stop =
          () -> {
            pace.hurry();
            started.join().cancel();
          };
      interrupts.stopWith(stop, "stopping, to write every estimate so far");
      WatchChoices.announce(server, metrics, terminal);
      LiveWarnings warnings = new LiveWarnings(terminal);
      Consumer<TrackFrame> listener = pace.andThen(results).andThen(replay).andThen(warnings);

      started.complete(Tracker.follow(log, options, listener, warnings::skipped));
      TrackResult result = started.join().await();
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
      if (result.readings() == 0 && result.stop() == Stop.CONVERGED) {
        throw new InputException(
            input.name() + ": there is no usable reading under the header; add some");
      }
      terminal.close();
      print(result, log.site());
      return result;
    }
  }

  private void print(TrackResult result, Network site) {
    List<String> lines = new ArrayList<>(List.of(TrackPage.verdict(result)));
    if (!result.stopCause().isEmpty()) {
      lines.add("  " + result.stopCause());
    }
    if (result.count(Status.AMBIGUOUS) > 0) {
      lines.add(
          "  another place fits "
              + Words.count(result.count(Status.AMBIGUOUS), "node")
              + " as well; if the anchors are flat, give --side or --height");
    }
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
    PrintWriter console =
        isPiped() ? command.commandLine().getErr() : command.commandLine().getOut();
    lines.forEach(line -> console.println(Terminal.printable(line)));
    console.flush();
  }
}
