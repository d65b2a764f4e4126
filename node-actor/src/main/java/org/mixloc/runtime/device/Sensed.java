package org.mixloc.runtime.device;

import java.util.List;
import java.util.Map;
import org.mixloc.network.Point;
import org.mixloc.track.message.TimedRow;

/**
 * What a device's sensor gives at one time.
 *
 * @param time in seconds, by the sensor's clock
 * @param rows each so much {@link TimedRow#early} for that time; their steps do not count
 * @param anchors the places that it states for this time
 */
public record Sensed(double time, List<TimedRow> rows, Map<String, Point> anchors) {}
