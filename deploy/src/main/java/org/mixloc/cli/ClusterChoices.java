package org.mixloc.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.ClusterOptions;
import picocli.CommandLine.Option;

/** The options by which the JVMs of a cluster across machines reach each other. */
final class ClusterChoices {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description =
          "The address at which the other JVMs reach this one. Default: a free port on loopback; with --join, on the way there.")
  private @Nullable String listen;

  @Option(
      names = "--bind",
      paramLabel = "HOST[:PORT]",
      description = "Where the socket is, if not at that address: 0.0.0.0 in a container, say.")
  private @Nullable String bind;

  @Option(
      names = "--tls",
      paramLabel = "DIR",
      description = "Use mutual TLS, with a folder from 'mixloc certificates'.")
  private @Nullable Path tls;

  @Option(
      names = "--insecure",
      description = "Leave loopback without TLS. Anyone who can reach the port can then join.")
  private boolean insecure;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description =
          "For the other side to come, and for a lost worker with measurements, or a lost coordinator with a --checkpoint, to come back. Default: 60s.")
  private @Nullable Duration wait;

  boolean isGiven() {
    return listen != null || bind != null || tls != null || insecure || wait != null;
  }

  /** These options. Unless --wait says otherwise, a short time-out also ends the waiting. */
  ClusterOptions options(Optional<Duration> timeout) {
    ClusterOptions options = ClusterOptions.defaults().withInsecure(insecure);
    options = listen == null ? options : options.withListen(listen);
    options = bind == null ? options : options.withBind(bind);
    options = tls == null ? options : options.withTls(tls);
    return Optional.ofNullable(wait)
        .or(() -> timeout.filter(limit -> limit.compareTo(Duration.ofMinutes(1)) < 0))
        .map(options::withWait)
        .orElse(options);
  }
}
