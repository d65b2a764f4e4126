package org.mixloc.track;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.protocol.Outcome;

/**
 * What a node tells the coordinator at the end of a step.
 *
 * @param course as it stands now; null for an anchor, and for a node that has no place
 * @param estimates those whose lag has passed
 * @param rows those that left the window and were rejected or, if that was asked for, all
 * @param bias what it takes off the ranges
 * @param drift as in {@link TrackSetup}
 */
public record NodeNews(
    int node,
    @Nullable Course course,
    List<StepEstimate> estimates,
    List<Outcome.FittedRow> rows,
    RangeCorrection bias,
    double drift) {}
