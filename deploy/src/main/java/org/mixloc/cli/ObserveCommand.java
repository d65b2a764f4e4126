package org.mixloc.cli;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.SwarmOptions;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.network.NetworkFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mixloc observe}. */
@Command(
    name = "observe",
    description =
        "Collect a swarm's estimates for the live page, Prometheus and the files, and seed its anchors.",
    footer = {
      "",
      "It runs until it is interrupted or its time is up, and the swarm goes on without it.",
      "Exit codes: 0 it ended so; 2 bad usage or input; 1 a bug.",
      "",
      "Example:",
      "  mixloc observe --join 10.0.0.1:7355 --tls certs --watch --out swarm"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ObserveCommand implements Callable<Integer> {
  @Mixin private SwarmChoices swarm;
  @Mixin private NetworkInput input;
  @Mixin private TrackOutput output;

  @Option(names = "--timeout", paramLabel = "TIME", description = "End after 90s or 5m, say.")
  private @Nullable Duration timeout;

  @Override
  public Integer call() {
    NetworkFiles files = input.files().withoutMeasurements();
    SolveOptions limited =
        timeout == null ? SolveOptions.defaults() : SolveOptions.defaults().withTimeout(timeout);
    output.follow(
        new TrackOutput.Job(
            "swarm",
            () -> TrackLog.ofDevice(files),
            TrackOptions.defaults()
                .withSolveOptions(limited)
                .withSwarm(swarm.applyTo(SwarmOptions.observing())),
            files.paths(),
            Double.POSITIVE_INFINITY));
    return 0;
  }
}
