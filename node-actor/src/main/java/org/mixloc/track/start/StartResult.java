package org.mixloc.track.start;

import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.scope.Conclusion;

/** A node's place at the step of a wave, and what was found of its whole group. */
public record StartResult(long step, Point place, Covariance covariance, Conclusion group) {}
