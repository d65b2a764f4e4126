package org.mixloc.cli;

import java.time.Duration;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code mixloc} command. */
@Command(
    name = "mixloc",
    description = "Finds the position of every node in a network from its nodes' own measurements.",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    footer = {
      "",
      "Example:",
      "  mixloc generate --nodes 200 --out net && mixloc solve net",
      "",
      "'mixloc COMMAND --help' explains a command."
    },
    subcommands = {
      SolveCommand.class,
      TrackCommand.class,
      CheckCommand.class,
      GenerateCommand.class,
      SweepCommand.class,
      WorkerCommand.class,
      CertificatesCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // SLF4J prints a notice of its own when two of Pekko's threads are the first to log at once.
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    CommandLine command = commandLine();
    int code;
    try {
      code = command.execute(arguments);
    } catch (Error failure) {
      // picocli lets errors through, and a run's threads would then keep the process alive.
      code = Failures.explain(failure, command.getErr());
    }
    System.exit(code);
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(Duration.class, Durations::parse)
        .setParameterExceptionHandler((mistake, arguments) -> Failures.explainUsage(mistake))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Failures.explain(failure, command.getErr()));
  }
}
