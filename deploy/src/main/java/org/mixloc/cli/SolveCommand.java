package org.mixloc.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mixloc.api.Cluster;
import org.mixloc.api.Engine;
import org.mixloc.api.LocalSystem;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.ResultFiles;
import org.mixloc.api.Run;
import org.mixloc.api.SolveOptions;
import org.mixloc.figure.TraceFigures;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.report.Origin;
import org.mixloc.report.RunPage;
import org.mixloc.report.Words;
import org.mixloc.watch.MetricsServer;
import org.mixloc.watch.Recording;
import org.mixloc.watch.WatchServer;
import org.mixloc.watch.Watched;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mixloc solve}. */
@Command(
    name = "solve",
    description = "Localize a network.",
    footer = {
      "",
      "Exit codes: 0 every free node localized; 3 finished, some not; 4 stopped early;",
      "2 bad usage or input; 1 a bug.",
      "",
      "Examples:",
      "  mixloc solve survey --out results",
      "  mixloc solve --anchors pillars.csv --measurements ranges.csv --side above",
      "  mixloc solve survey --jvms 3 --faults loss=0.1,kill-jvm=1@20 --watch"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SolveCommand implements Callable<Integer> {
  private interface Starter {
    Run start(Network network, SolveOptions options, Consumer<Progress> listener);
  }

  @Spec private CommandSpec command;

  @Mixin private NetworkInput input;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go. Default: mixloc-out.")
  private Path out = Path.of("mixloc-out");

  @Mixin private SolveChoices choices;
  @Mixin private StudyChoices study;
  @Mixin private WorkersChoices workers;
  @Mixin private WatchChoices watching;

  @Override
  public Integer call() {
    SolveOptions options = study.addTo(choices.options());
    NetworkFiles files = options.anchorFree() ? input.files().withoutAnchors() : input.files();
    try (Terminal terminal = new Terminal(command);
        MemoryAlarm unused = new MemoryAlarm(terminal);
        Interrupts interrupts = new Interrupts(terminal).install();
        Cluster cluster = workers.listen(options, terminal);
        LocalSystem local = cluster == null && isLocal(options) ? LocalSystem.open() : null) {
      terminal.status("reading " + input.name());
      Network network = cluster == null ? Mixloc.read(files) : cluster.read(files);
      ResultFiles.prepare(
          out, Stream.concat(files.paths().stream(), choices.faultFile().stream()).toList());

      terminal.status("starting " + Words.count(network.size(), "node"));
      Starter starter =
          cluster != null ? cluster::start : local != null ? local::start : Mixloc::start;
      return ExitCode.of(solve(network, options, starter, terminal, interrupts));
    }
  }

  private static boolean isLocal(SolveOptions options) {
    return options.engine() == Engine.ACTORS && options.jvms() == 1;
  }

  private Result solve(
      Network network,
      SolveOptions options,
      Starter starter,
      Terminal terminal,
      Interrupts interrupts) {
    Origin origin = new Origin(input.name(), ShellWords.command(command), Version.number());
    Recording recording = new Recording();
    Watched watched = Watched.solve(network, options, origin, recording);
    try (WatchServer server = watching.serve(watched);
        MetricsServer metrics = watching.serveMetrics(watched)) {
      Consumer<Progress> listener = new ProgressLines(terminal, network.size());
      listener = server == null && metrics == null ? listener : listener.andThen(recording::add);
      // Whoever has seen the first line may count on a signal to write a result.
      CompletableFuture<Run> started = new CompletableFuture<>();
      interrupts.stopWith(() -> started.join().cancel());
      WatchChoices.announce(server, metrics, terminal);
      network.provenance().ifPresent(read -> terminal.line("read " + read.summary()));
      network.warnings().forEach(terminal::warn);
      started.complete(starter.start(network, options, listener));
      Result result = started.join().await();
      if (metrics != null) {
        metrics.finish();
      }

      terminal.status("writing to " + out);
      String page =
          RunPage.write(
              result, origin, out.resolve("report.html"), () -> ResultFiles.write(result, out));
      if (options.trace().isPresent()) {
        TraceFigures.write(result, options.methodName() + " on " + input.name(), out, "trace");
      }
      if (server != null) {
        server.finish(page);
      }
      result.warnings().forEach(terminal::warn);
      ResultLines.of(result).forEach(terminal::result);
      terminal.result(
          "results   " + out.resolve("positions.csv") + ", " + out.resolve("report.html"));
      return result;
    }
  }
}
