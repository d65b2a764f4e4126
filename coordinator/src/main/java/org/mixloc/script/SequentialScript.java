package org.mixloc.script;

import java.util.Map;
import org.mixloc.rounds.Rounds;
import org.mixloc.sequential.SequentialStep;

/** Lets the wave spread until no node is left that could join it. */
public final class SequentialScript implements Script {
  @Override
  public Findings run(Rounds rounds, Group group) {
    rounds.phase("wave");
    rounds.run(SequentialStep.INTRODUCE);
    rounds.run(SequentialStep.LISTEN);
    int active;
    do {
      active = rounds.run(SequentialStep.SPREAD).count(SequentialStep.ACTIVE);
      rounds.residual(active);
    } while (active > 0);
    return new Findings(rounds.gather(SequentialStep.CONCLUDE), Map.of());
  }
}
