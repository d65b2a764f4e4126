package org.mixloc.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Cluster;
import org.mixloc.network.NetworkFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mixloc worker}. */
@Command(
    name = "worker",
    description = "Lend this JVM to one 'solve --listen HOST:PORT --workers N'.",
    footer = {
      "",
      "Exit codes: 0 the run ended; 4 the coordinator never came or was lost for good;",
      "2 bad usage or input, or the coordinator refused this worker; 1 a bug.",
      "",
      "Examples:",
      "  mixloc worker --join 127.0.0.1:7355",
      "  mixloc worker --join head:7355 --tls certs --measurements east-wing.csv"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class WorkerCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(
      names = "--join",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The coordinator's --listen.")
  private String join;

  @Option(
      names = "--measurements",
      paramLabel = "FILE",
      description =
          "Host the nodes whose rows this file holds. The coordinator learns only who is linked to whom.")
  private @Nullable Path measurements;

  @Mixin private ReadingChoices reading;

  @Mixin private ClusterChoices choices;

  @Override
  public Integer call() {
    NetworkFiles files = reading.applyTo(NetworkFiles.none());
    try (Terminal terminal = new Terminal(command);
        Interrupts interrupts = new Interrupts(terminal).install()) {
      interrupts.stopWith(Thread.currentThread()::interrupt, "leaving the cluster");
      Cluster.work(
          join,
          choices.options(Optional.empty()),
          measurements == null ? files : files.withMeasurements(measurements),
          terminal::line);
      terminal.line("the run has ended");
    }
    return 0;
  }
}
