package org.mixloc.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Check;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.report.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mixloc check}. */
@Command(
    name = "check",
    description = "Say whether a network can be localized, and what to add where it cannot.",
    footer = {
      "",
      "With a truth for every node it judges that layout, and the measurements need no values.",
      "Exit codes: 0 every free node can be localized; 3 some cannot; 2 bad usage or input.",
      "",
      "Examples:",
      "  mixloc check survey",
      "  mixloc check survey --json --export matrices"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Mixin private NetworkInput input;

  @Option(
      names = "--side",
      paramLabel = "above|below",
      description = "Which side of a flat set of anchors the network lies on, by z (by y in 2-D).")
  private Side side = Side.UNKNOWN;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed that solve will have. Default: 1.")
  private long seed = SolveOptions.defaults().seed();

  @Option(
      names = "--anchor-free",
      description = "Use no anchors or fixes, and judge the shape alone.")
  private boolean anchorFree;

  @Option(names = "--json", description = "Print everything as JSON, for scripts.")
  private boolean json;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Write the paper's matrices as Matrix Market.")
  private @Nullable Path export;

  @Override
  public Integer call() throws IOException {
    NetworkFiles files =
        anchorFree ? input.files().asPlan().withoutAnchors() : input.files().asPlan();
    Check check;
    try (Terminal terminal = new Terminal(command)) {
      terminal.status("reading " + input.name());
      Network network = Mixloc.read(files);
      network.warnings().forEach(terminal::warn);
      terminal.status("checking " + Words.count(network.size(), "node"));
      check =
          Check.of(
              network,
              SolveOptions.defaults().withSide(side).withAnchorFree(anchorFree).withSeed(seed));
      check.warnings().forEach(terminal::warn);
    }
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      check.writeJson(out);
    } else {
      check.lines().forEach(line -> out.println(Terminal.printable(line)));
    }
    out.flush();
    if (export != null) {
      check.export(export, files.paths());
    }
    return check.isLocalizable() ? ExitCode.ALL_LOCALIZED : ExitCode.SOME_NOT_LOCALIZED;
  }
}
