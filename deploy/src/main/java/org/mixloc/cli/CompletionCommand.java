package org.mixloc.cli;

import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code mixloc completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = {"", "Example:", "  source <(mixloc completion)"})
final class CompletionCommand implements Callable<Integer> {
  /** picocli lists an enum's values in capitals, on lines that end in this comment. */
  private static final Pattern VALUES =
      Pattern.compile("(?m)(?<=_option_args=)\\(.*\\)(?= # --\\S+ values$)");

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Override
  public Integer call() {
    String script = AutoComplete.bash("mixloc", spec.root().commandLine());
    spec.commandLine()
        .getOut()
        .println(
            VALUES.matcher(script).replaceAll(values -> values.group().toLowerCase(Locale.ROOT)));
    return 0;
  }
}
