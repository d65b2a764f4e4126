package org.mixloc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixloc.api.Mixloc;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The option that every working command has. */
final class PluginChoice {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      order = Integer.MAX_VALUE,
      description = "Take methods and kinds from this jar. May repeat.")
  private List<Path> jars = new ArrayList<>();

  /**
   * Loads the jars that these arguments name. The other options may need their kinds, so this comes
   * first.
   */
  static void load(String... arguments) {
    if (Arrays.stream(arguments).anyMatch(argument -> argument.startsWith("--plugin"))) {
      PluginChoice choice = new PluginChoice();
      CommandLine parser =
          new CommandLine(choice).setUnmatchedArgumentsAllowed(true).setExpandAtFiles(false);
      // The command's own parser explains any mistake.
      parser.getCommandSpec().parser().collectErrors(true);
      parser.parseArgs(arguments);
      Mixloc.loadPlugins(choice.jars);
    }
  }
}
