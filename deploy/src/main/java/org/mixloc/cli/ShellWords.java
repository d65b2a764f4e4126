package org.mixloc.cli;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;

/** Writes a command so that a POSIX shell reads back exactly these words. */
final class ShellWords {
  private static final Pattern HARMLESS = Pattern.compile("[\\w@+:,./-][\\w@+=:,./-]*");

  private ShellWords() {}

  /** The command line that is being run. */
  static String command(CommandSpec running) {
    return command(running.root().commandLine().getParseResult().originalArgs());
  }

  static String command(List<String> arguments) {
    return arguments.stream()
        .map(ShellWords::quoted)
        .collect(Collectors.joining(" ", "mixloc ", ""));
  }

  private static String quoted(String word) {
    return HARMLESS.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
