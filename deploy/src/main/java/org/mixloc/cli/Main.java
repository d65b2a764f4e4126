package org.mixloc.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mixloc.network.InputException;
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
    })
public final class Main {
  private static final List<Class<?>> WORKING =
      List.of(
          SolveCommand.class,
          TrackCommand.class,
          NodeCommand.class,
          ObserveCommand.class,
          CheckCommand.class,
          GenerateCommand.class,
          SweepCommand.class,
          WorkerCommand.class,
          CertificatesCommand.class);

  /** The commands that describe the others. */
  private static final List<Class<?>> DESCRIBING =
      List.of(CompletionCommand.class, CommandLine.HelpCommand.class);

  /** The options of their mixins that mean nothing for some commands. */
  private static final Map<Class<?>, String> LACKING =
      Map.of(
          TrackCommand.class, "--method --anchor-free --checkpoint",
          NodeCommand.class, "--method --anchor-free --checkpoint --jvms --engine --faults --wait",
          ObserveCommand.class, "--wait --measurements --guess --height");

  private Main() {}

  public static void main(String[] arguments) {
    // SLF4J prints a notice of its own when two of Pekko's threads are the first to log at once.
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    int code;
    try {
      PluginChoice.load(arguments);
      code = commandLine(arguments).execute(arguments);
    } catch (InputException | Error failure) {
      // picocli lets errors through, and a run's threads would then keep the process alive.
      code = Failures.explain(failure, new PrintWriter(System.err, true, Charset.defaultCharset()));
    }
    System.exit(code);
  }

  /** The parser of these arguments. Each command that it holds lengthens the start. */
  static CommandLine commandLine(String... arguments) {
    CommandLine root = new CommandLine(new Main());
    WORKING.stream()
        .filter(
            type ->
                arguments.length > 0
                    && type.getAnnotation(Command.class).name().equals(arguments[0]))
        .findFirst()
        .<List<Class<?>>>map(List::of)
        .orElseGet(() -> Stream.concat(WORKING.stream(), DESCRIBING.stream()).toList())
        // Only a command line that is built on its own has its model transformed.
        .forEach(type -> root.addSubcommand(subcommand(type)));
    return root.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(Duration.class, Durations::parse)
        .setParameterExceptionHandler((mistake, unused) -> Failures.explainUsage(mistake))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Failures.explain(failure, command.getErr()));
  }

  private static CommandLine subcommand(Class<?> type) {
    CommandLine command = new CommandLine(type);
    CommandLine.Model.CommandSpec options = command.getCommandSpec();
    Stream.ofNullable(LACKING.get(type))
        .flatMap(names -> Stream.of(names.split(" ")))
        .forEach(name -> options.remove(options.findOption(name)));
    return DESCRIBING.contains(type) ? command : command.addMixin("plugins", new PluginChoice());
  }
}
