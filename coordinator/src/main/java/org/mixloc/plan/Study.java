package org.mixloc.plan;

import java.util.Map;

/**
 * What an experimenter asks of a run.
 *
 * @param plugin the name of a plug-in's method; empty for one of ours
 * @param parameters those of the method's that were set
 * @param mostRounds where the run stops
 * @param traceEvery the rounds between two records of every estimate; 0 for none
 */
public record Study(
    String plugin, Map<String, Double> parameters, long mostRounds, int traceEvery) {
  public static final Study NONE = new Study("", Map.of(), Long.MAX_VALUE, 0);
}
