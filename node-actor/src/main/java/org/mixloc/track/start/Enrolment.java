package org.mixloc.track.start;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.track.message.TimedRow;

/**
 * What a node brings to a start.
 *
 * @param rows its own latest ones, as of the wave's step
 * @param place where it is, if it joins as an anchor
 * @param partners those that it measures or is measured by, which it invites unless it has a place
 */
public record Enrolment(
    List<TimedRow> rows, @Nullable Point place, Set<String> partners, @Nullable Point guess) {}
