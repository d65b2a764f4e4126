package org.mixloc.cli;

import org.jspecify.annotations.Nullable;
import org.mixloc.api.Cluster;
import org.mixloc.api.Engine;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.InputException;
import org.mixloc.report.Words;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code solve} that make it the coordinator of workers on other machines. */
final class WorkersChoices {
  @Option(
      names = "--workers",
      paramLabel = "N",
      description =
          "Wait for N of 'mixloc worker' to join at --listen, and run on them too. See docs/cluster.md.")
  private @Nullable Integer workers;

  @Mixin private final ClusterChoices choices = new ClusterChoices();

  /** A listening cluster, if one was asked for. */
  @Nullable Cluster listen(SolveOptions options, Terminal terminal) {
    if (workers == null) {
      if (choices.isGiven()) {
        throw new InputException(
            "--listen, --bind, --tls, --insecure and --wait need --workers N; add it, or drop them");
      }
      return null;
    }
    if (options.jvms() > 1 || options.engine() == Engine.SIM) {
      throw new InputException("--workers goes with neither --jvms nor --engine sim; drop one");
    }
    Cluster cluster = Cluster.listen(choices.options(options.timeout()), workers, terminal::line);
    terminal.line("waiting for " + Words.count(workers, "worker") + " at " + cluster.address());
    return cluster;
  }
}
