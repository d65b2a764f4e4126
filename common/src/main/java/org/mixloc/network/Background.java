package org.mixloc.network;

import java.util.Map;
import java.util.Set;

/**
 * What is known of a network besides its anchors and its rows.
 *
 * @param guesses rough positions, by node
 * @param datum the coordinates that a free network is laid onto, by node
 * @param height of every free node, or NaN
 * @param fixedElsewhere the nodes whose fixes a cluster's worker holds
 */
record Background(
    Map<Integer, Point> guesses,
    Map<Integer, Point> datum,
    double height,
    Earth earth,
    Set<Integer> fixedElsewhere) {}
