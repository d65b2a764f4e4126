package org.mixloc.rounds;

/**
 * Counts of node-to-node messages over a whole run.
 *
 * @param remote those that crossed from one JVM to another
 * @param lost those that the fault model destroyed
 * @param dropped those that the transport dropped although no fault asked for it
 */
public record MessageTotals(long sent, long remote, long lost, long dropped, long bytes) {}
