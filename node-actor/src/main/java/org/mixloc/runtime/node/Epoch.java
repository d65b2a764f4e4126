package org.mixloc.runtime.node;

import java.util.BitSet;

/**
 * A stretch of a run with one set of nodes, none of which loses its state.
 *
 * @param number rises through a run
 * @param absent the nodes that take no part; nobody changes the set
 */
public record Epoch(int number, BitSet absent) {}
