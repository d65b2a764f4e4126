package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.mixloc.api.Engine;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackResult;
import org.mixloc.api.TrackedNode;
import org.mixloc.api.Tracker;
import org.mixloc.generate.MovingNetwork;
import org.mixloc.generate.Recipe;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/** A finished tracking run with all its frames. */
record Tracked(TrackResult result, List<TrackFrame> frames) {
  static final SolveOptions SIM = SolveOptions.defaults().withEngine(Engine.SIM);
  static final TrackOptions PLAIN = TrackOptions.defaults().withSolveOptions(SIM);

  /** The settings of a ranging swarm in the plane, with these names and values on top. */
  static Map<String, String> swarm(String settings) {
    Map<String, String> all = new HashMap<>(Map.of("dimension", "2", "kinds", "distance"));
    Arrays.stream(settings.split(" "))
        .map(one -> one.split("="))
        .forEach(one -> all.put(one[0], one[1]));
    return all;
  }

  static MovingNetwork source(int nodes, String settings) {
    Recipe recipe = Recipe.of(nodes);
    for (Map.Entry<String, String> one : swarm(settings).entrySet()) {
      recipe =
          MovingNetwork.SETTINGS.contains(one.getKey())
              ? recipe
              : recipe.with(one.getKey(), one.getValue());
    }
    return new MovingNetwork(recipe, swarm(settings));
  }

  static Tracked of(int nodes, String settings, String faults) {
    return of(nodes, settings, PLAIN.withSolveOptions(SIM.withFaults(faults)));
  }

  static Tracked of(int nodes, String settings, TrackOptions options) {
    return of(Synthetic.generateLog(nodes, swarm(settings)), options);
  }

  static Tracked of(TrackLog log, TrackOptions options) {
    List<TrackFrame> frames = new ArrayList<>();
    try (log) {
      return new Tracked(Tracker.follow(log, options, frames::add, line -> {}).await(), frames);
    }
  }

  /** Runs on whatever the script pushes. */
  static Tracked pushing(Network site, TrackOptions options, Consumer<Tracker> script) {
    List<TrackFrame> frames = new ArrayList<>();
    try (Tracker tracker = Tracker.start(site, options, frames::add)) {
      script.accept(tracker);
      return new Tracked(tracker.finish(), frames);
    }
  }

  List<TrackedNode> between(double from, double to) {
    return frames.stream()
        .filter(frame -> frame.time() > from - 1e-6 && frame.time() < to - 1e-6)
        .flatMap(frame -> frame.nodes().stream())
        .toList();
  }

  /** Every node must be localized from this time on. */
  double rmse(double from) {
    return rms(from, node -> node.error().orElseThrow());
  }

  /** The RMSE of all other nodes, after the first second. */
  double without(String id) {
    return rms(1, node -> node.id().equals(id) ? 0 : node.error().orElseThrow());
  }

  double errorOverSigma(double from) {
    return rms(from, node -> node.error().orElseThrow() / node.sigma().orElseThrow());
  }

  /** Each estimate up to this time, as text. */
  List<String> rows(double to) {
    return between(Double.NEGATIVE_INFINITY, to + 1e-3).stream()
        .map(node -> node.id() + node.status() + node.position() + node.covariance())
        .toList();
  }

  private double rms(double from, ToDoubleFunction<TrackedNode> value) {
    List<TrackedNode> nodes = between(from, Double.POSITIVE_INFINITY);
    assertThat(nodes).extracting(TrackedNode::status).containsOnly(Status.LOCALIZED);
    return Math.sqrt(
        nodes.stream().mapToDouble(value).map(one -> one * one).average().orElseThrow());
  }
}
