package org.mixloc.place;

import java.util.List;
import org.mixloc.network.Point;

/**
 * Where a node could be.
 *
 * @param grade how firmly
 * @param places the best place first, then any that fit about as well
 * @param conditionalSigma the best place's error per axis
 * @param merit orders the nodes of one grade, when one of them has to guess
 * @param support how many different things its loci say
 */
public record Candidate(
    Grade grade, List<Point> places, double conditionalSigma, double merit, int support) {}
