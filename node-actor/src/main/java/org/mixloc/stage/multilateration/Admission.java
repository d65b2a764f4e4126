package org.mixloc.stage.multilateration;

/**
 * The terms on which waiting nodes may join the known ones in one round.
 *
 * @param guesser the bid of the node that joins whatever its grade, if one does
 * @param peerChance the chance that each of its peers guesses too
 * @param typicalLength a link's length, for a node that has no locus to it
 * @param leastSupport a node whose loci say fewer things may not bid
 * @param patient whether a node that would have to search waits for more loci
 */
record Admission(
    Priority guesser, double peerChance, double typicalLength, int leastSupport, boolean patient) {}
