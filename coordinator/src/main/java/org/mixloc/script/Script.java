package org.mixloc.script;

import java.util.List;
import java.util.Map;
import org.mixloc.network.Kind;
import org.mixloc.protocol.Outcome;
import org.mixloc.rounds.Rounds;

/** A method as the coordinator runs it. */
@FunctionalInterface
public interface Script {
  /**
   * What a script found.
   *
   * @param outcomes one for each node of the group
   * @param noise the estimated standard deviation of each kind that came without one
   */
  record Findings(List<Outcome> outcomes, Map<Kind, Double> noise) {}

  /** Runs the method on nodes that have just begun an epoch. */
  Findings run(Rounds rounds, Group group);
}
