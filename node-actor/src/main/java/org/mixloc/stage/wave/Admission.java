package org.mixloc.stage.wave;

import org.mixloc.place.Grade;

/**
 * The terms on which waiting nodes may join the known ones in one round.
 *
 * @param least the grade that suffices
 * @param guesser the bid of the node that joins whatever its grade, if one does
 * @param peerChance the chance that each of its peers guesses too
 * @param typicalLength a link's length, for a node that has no cue to it
 * @param leastSupport a node whose cues say fewer things may not bid
 */
record Admission(
    Grade least, Bid guesser, double peerChance, double typicalLength, int leastSupport) {}
