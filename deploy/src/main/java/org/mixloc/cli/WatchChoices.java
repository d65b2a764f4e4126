package org.mixloc.cli;

import org.jspecify.annotations.Nullable;
import org.mixloc.watch.MetricsServer;
import org.mixloc.watch.WatchServer;
import org.mixloc.watch.Watched;
import picocli.CommandLine.Option;

/** The options that serve the run while it goes on. */
final class WatchChoices {
  @Option(
      names = "--watch",
      description =
          "Show the run live in a browser, on loopback, with Prometheus metrics at /metrics.")
  private boolean watch;

  @Option(
      names = "--watch-port",
      paramLabel = "PORT",
      description = "Watch on this port. Default: a free one.")
  private @Nullable Integer port;

  @Option(
      names = "--metrics-listen",
      paramLabel = "HOST:PORT",
      description = "Serve /metrics alone at this address, to anyone who can reach it.")
  private @Nullable String metricsAddress;

  /** A running server of metrics, if one was asked for. */
  @Nullable MetricsServer serveMetrics(Watched run) {
    return metricsAddress == null ? null : new MetricsServer(metricsAddress, run);
  }

  /** A running server, if one was asked for. */
  @Nullable WatchServer serve(Watched run) {
    return watch || port != null ? new WatchServer(port == null ? 0 : port, run) : null;
  }

  /** Prints the addresses of those that are served. */
  static void announce(
      @Nullable WatchServer server, @Nullable MetricsServer metrics, Terminal terminal) {
    if (server != null) {
      terminal.line(
          "watch at " + server.address() + " (metrics at " + server.address() + "metrics)");
    }
    if (metrics != null) {
      terminal.line("metrics at " + metrics.address());
    }
  }
}
