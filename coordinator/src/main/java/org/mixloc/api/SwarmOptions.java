package org.mixloc.api;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.tracking.SwarmSettings;

/**
 * How this process takes part in a swarm, in which each device tracks its own nodes and no one
 * coordinates. Immutable. See {@link TrackOptions#withSwarm}.
 */
public final class SwarmOptions {
  private final SwarmSettings settings;

  private SwarmOptions(
      Endpoint endpoint,
      List<HostPort> join,
      List<String> ids,
      @Nullable Point place,
      boolean observer) {
    settings = new SwarmSettings(endpoint, join, ids, place, observer);
  }

  /** A device that hosts these nodes; with none, those whose readings it is given. */
  public static SwarmOptions hosting(String... ids) {
    // The builder refuses a bad id.
    Arrays.stream(ids).forEach(id -> Network.builder(2).guess(id, Point.ZERO));
    return new SwarmOptions(
        Endpoint.LOOPBACK, List.of(), Arrays.stream(ids).distinct().toList(), null, false);
  }

  /** An observer: it gets every device's estimates, and tells them the anchors of its site. */
  public static SwarmOptions observing() {
    return new SwarmOptions(Endpoint.LOOPBACK, List.of(), List.of(), null, true);
  }

  /** The {@code HOST:PORT} of any members. It may include its own, and ones that are not up yet. */
  public SwarmOptions withJoin(Collection<String> addresses) {
    List<HostPort> join = addresses.stream().map(HostPort::ofJoin).toList();
    return new SwarmOptions(
        settings.endpoint(), join, settings.ids(), settings.place(), settings.observer());
  }

  /** Its own address, and TLS. A device waits for no one, so their wait does not apply. */
  public SwarmOptions withCluster(ClusterOptions options) {
    return new SwarmOptions(
        options.endpoint(), settings.join(), settings.ids(), settings.place(), settings.observer());
  }

  /** Makes its one node an anchor at this place. */
  public SwarmOptions withPlace(Point place) {
    return new SwarmOptions(
        settings.endpoint(), settings.join(), settings.ids(), place, settings.observer());
  }

  SwarmSettings settings() {
    return settings;
  }
}
