package org.mixloc.tracking;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.network.Point;

/**
 * How a run takes part in a swarm.
 *
 * @param ids the nodes to host; with none, those in its rows' {@code from}
 * @param place that of its one node, if that is an anchor
 * @param observer whether it hosts none, and collects the others' estimates
 */
public record SwarmSettings(
    Endpoint endpoint,
    List<HostPort> join,
    List<String> ids,
    @Nullable Point place,
    boolean observer) {}
