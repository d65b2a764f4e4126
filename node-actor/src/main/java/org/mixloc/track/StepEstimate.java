package org.mixloc.track;

import org.mixloc.network.Covariance;
import org.mixloc.network.Point;

/**
 * A node's estimate for one step, where it has one.
 *
 * @param sure false if another place fits as well
 */
public record StepEstimate(
    int node, int step, Point position, Covariance covariance, boolean sure) {}
