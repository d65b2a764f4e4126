package org.mixloc.cli;

import org.mixloc.network.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code mixloc} command. */
@Command(
    name = "mixloc",
    description = "Finds the position of every node in a network from its nodes' own measurements.",
    mixinStandardHelpOptions = true,
    subcommands = {})
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, command));
  }

  private static int explain(Exception failure, CommandLine command) {
    if (failure instanceof InputException bad) {
      bad.problems().forEach(problem -> command.getErr().println("mixloc: " + problem));
      return ExitCode.BAD_INPUT;
    }
    failure.printStackTrace(command.getErr());
    return ExitCode.BUG;
  }
}
