package org.mixloc.plan;

import org.mixloc.auto.AutoScript;
import org.mixloc.law.LawScript;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.sequential.SequentialScript;

/** The methods that nodes can run. */
public enum Protocol {
  AUTO,
  LAW,
  SEQUENTIAL;

  /** The coordinator's half of this method, for one island. */
  public Script<Conclusion> script(Island island, RunSettings settings) {
    return switch (this) {
      case AUTO -> new AutoScript(island, settings.side()).run();
      case LAW -> LawScript.run(island);
      case SEQUENTIAL -> SequentialScript.run(island);
    };
  }
}
