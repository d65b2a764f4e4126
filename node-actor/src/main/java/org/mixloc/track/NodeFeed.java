package org.mixloc.track;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What reaches one node from outside in a step.
 *
 * @param rows its new readings, some perhaps of earlier steps
 * @param anchor its given course, which holds until the next
 * @param start a course that was found for it while it had none
 */
public record NodeFeed(
    int node, List<TimedRows> rows, @Nullable Course anchor, @Nullable Course start) {}
