package org.mixloc.track.sighting;

import org.mixloc.network.Point;

/**
 * One number of a row, linearised, in units of the sigma that the row states.
 *
 * @param residual fitted minus measured
 * @param weight the derivative by a bias of the reading
 * @param byParty the derivative by the place of each party
 * @param byTurn the derivative by a small turn of the row's frame, in the anchors' axes
 * @param byScalar the derivatives by the scalars of each party, party by party
 */
public record LinearRow(
    double residual, double weight, Point[] byParty, Point byTurn, double[] byScalar) {}
