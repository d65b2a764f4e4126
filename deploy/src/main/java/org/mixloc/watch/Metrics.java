package org.mixloc.watch;

import org.mixloc.api.Progress;
import org.mixloc.api.Traffic;
import org.mixloc.network.Network;
import org.mixloc.report.Replay;

/** The coordinator's metrics in Prometheus's text format, version 0.0.4. */
final class Metrics {
  static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final StringBuilder text = new StringBuilder();

  private Metrics() {}

  /** Before the first report only the network's size is known. */
  static String of(Network network, Recording recording, boolean finished) {
    Progress latest = recording.latest();
    Metrics metrics = new Metrics();
    metrics.add("running", "1 until the run has ended.", finished ? 0 : 1);
    metrics.add("nodes", "Nodes in the network, anchors included.", network.size());
    if (latest != null) {
      metrics.addProgress(latest);
      metrics.addReal("error", "RMS error of a sample against the truth.", recording.latestError());
    }
    return metrics.text.toString();
  }

  static String of(Replay replay, boolean finished) {
    Metrics metrics = new Metrics();
    metrics.add("running", "1 until the run has ended.", finished ? 0 : 1);
    replay.last().ifPresent(metrics::addMoment);
    return metrics.text.toString();
  }

  private void addMoment(Replay.Moment latest) {
    add("frames_total", "Times that have estimates.", latest.number() + 1);
    addReal("log_time_seconds", "The time of the latest estimates.", latest.time());
    add("free_nodes", "Free nodes at that time.", latest.nodes());
    add("nodes_localized", "Those that are localized.", latest.localized());
    addReal("sigma", "RMS of their sigmas.", latest.sigma());
    addReal("error", "RMS of their errors against the truth.", latest.error());
  }

  private void addProgress(Progress latest) {
    String phase = latest.phase().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    add("phase", "What the nodes are doing.", "{phase=\"" + phase + "\"}", "1");
    add("nodes_placed", "Nodes that have an estimate.", latest.placed());
    add("rounds_total", "Rounds so far.", latest.round());
    addReal("elapsed_seconds", "Real time since the run began.", latest.seconds());
    addReal("clock_seconds", "Time on the engine's clock.", latest.clockSeconds());
    addReal("residual", "The phase's own measure of what is left to do.", latest.residual());
    Traffic traffic = latest.traffic();
    add("messages_sent_total", "Node-to-node messages.", traffic.sent());
    add("messages_remote_total", "Messages that crossed between JVMs.", traffic.remote());
    add("messages_lost_total", "Messages that the fault model destroyed.", traffic.lost());
    add(
        "messages_dropped_total",
        "Messages that the transport dropped unasked.",
        traffic.dropped());
    add("sent_bytes_total", "The messages' size on the wire.", traffic.bytes());
  }

  private void addReal(String name, String help, double value) {
    if (Double.isFinite(value)) {
      add(name, help, "", Double.toString(value));
    }
  }

  private void add(String name, String help, long value) {
    add(name, help, "", Long.toString(value));
  }

  private void add(String name, String help, String labels, String value) {
    String type = name.endsWith("_total") ? "counter" : "gauge";
    text.append(
        "# HELP mixloc_%1$s %2$s\n# TYPE mixloc_%1$s %3$s\nmixloc_%1$s%4$s %5$s\n"
            .formatted(name, help, type, labels, value));
  }
}
