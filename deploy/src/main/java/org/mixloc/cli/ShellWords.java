package org.mixloc.cli;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a command so that a POSIX shell reads back exactly these words. */
final class ShellWords {
  private static final Pattern HARMLESS = Pattern.compile("[\\w@+:,./-][\\w@+=:,./-]*");

  private ShellWords() {}

  static String command(List<String> arguments) {
    return arguments.stream()
        .map(ShellWords::quoted)
        .collect(Collectors.joining(" ", "mixloc ", ""));
  }

  private static String quoted(String word) {
    return HARMLESS.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
