package org.mixloc.runtime.device;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mixloc.network.Point;
import org.mixloc.track.message.TrackSetup;

/**
 * What a device is told at its start.
 *
 * @param started in milliseconds since 1970
 * @param ids the nodes to host; with none, those whose rows it gets
 * @param still the free nodes that do not move
 * @param anchors those that stand still, whether or not a process hosts them
 * @param setup of its nodes, but for what the terms leave open
 */
public record DeviceSettings(
    String address,
    long started,
    List<String> ids,
    Set<String> still,
    Map<String, Point> anchors,
    Map<String, Point> guesses,
    Terms terms,
    TrackSetup setup) {}
