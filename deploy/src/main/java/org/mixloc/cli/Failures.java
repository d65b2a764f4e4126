package org.mixloc.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.mixloc.api.ClusterException;
import org.mixloc.network.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into a line for the user and an exit code. Only a bug shows its stack. */
final class Failures {
  private static final int MOST_CAUSES = 20;

  private Failures() {}

  static int explain(Throwable failure, PrintWriter err) {
    for (Throwable cause :
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .limit(MOST_CAUSES)
            .toList()) {
      if (cause instanceof InputException bad) {
        bad.problems().forEach(problem -> err.println("mixloc: " + Terminal.printable(problem)));
        return ExitCode.BAD_INPUT;
      }
      if (cause instanceof StandardOutput.Closed) {
        return ExitCode.STOPPED_EARLY;
      }
      if (cause instanceof ClusterException lost) {
        err.println("mixloc: " + Terminal.printable(String.valueOf(lost.getMessage())));
        return ExitCode.STOPPED_EARLY;
      }
      if (cause instanceof OutOfMemoryError) {
        err.println(outOfMemory());
        return ExitCode.BAD_INPUT;
      }
    }
    err.println(
        "mixloc: this is a bug in mixloc "
            + Version.number()
            + "; please report it with what follows");
    failure.printStackTrace(err);
    return ExitCode.BUG;
  }

  static String outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "mixloc: out of memory with a heap of "
        + megabytes
        + " MB; give it more, as in MIXLOC_JAVA_OPTS=-Xmx"
        + (2 * megabytes / 1024 + 1)
        + "g";
  }

  static int explainUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    if (command.getParent() == null && mistake.getClass() == ParameterException.class) {
      // No command was given, so the list of commands is the cure.
      command.usage(command.getErr());
      return ExitCode.BAD_INPUT;
    }
    String help = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
    command.getErr().println("mixloc: " + Terminal.printable(describe(mistake)) + "; " + help);
    return ExitCode.BAD_INPUT;
  }

  private static String describe(ParameterException mistake) {
    if (mistake instanceof UnmatchedArgumentException unknown
        && !unknown.getUnmatched().isEmpty()) {
      return describeUnknown(unknown);
    }
    ArgSpec argument = mistake.getArgSpec();
    if (argument instanceof OptionSpec option && mistake.getValue() != null) {
      String given = option.longestName() + " is '" + mistake.getValue() + "'";
      if (option.type().isEnum()) {
        return given
            + ", but must be one of "
            + String.join(", ", option.completionCandidates()).toLowerCase(Locale.ROOT);
      }
      if (Set.of(int.class, long.class, Integer.class, Long.class).contains(option.type())) {
        return given + ", but must be a whole number of ordinary size";
      }
    }
    String message = String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", "");
    return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1);
  }

  private static String describeUnknown(UnmatchedArgumentException unknown) {
    boolean topLevel = unknown.getCommandLine().getParent() == null;
    String what =
        unknown.isUnknownOption()
            ? "unknown option"
            : topLevel ? "unknown command" : "one argument too many:";
    List<String> near = unknown.getSuggestions().stream().limit(3).toList();
    return what
        + " '"
        + unknown.getUnmatched().get(0)
        + "'"
        + (near.isEmpty() ? "" : " (did you mean " + String.join(" or ", near) + "?)");
  }
}
