package org.mixloc.cli;

import java.util.List;
import java.util.Optional;
import org.mixloc.api.SwarmOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options by which a process finds a swarm, and is found by it. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SwarmChoices {
  @Option(
      names = "--join",
      split = ",",
      paramLabel = "HOST:PORT",
      description =
          "The --listen of any members, which may include this one and need not be up yet.")
  private List<String> join = List.of();

  @Mixin private ClusterChoices cluster;

  SwarmOptions applyTo(SwarmOptions options) {
    return options.withJoin(join).withCluster(cluster.options(Optional.empty()));
  }
}
