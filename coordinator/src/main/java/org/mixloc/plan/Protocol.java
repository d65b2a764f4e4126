package org.mixloc.plan;

import org.mixloc.auto.AutoScript;
import org.mixloc.law.LawScript;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Bookmark;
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
      case AUTO -> new AutoScript(island, settings.auto()).run();
      case LAW -> LawScript.run(island);
      case SEQUENTIAL -> SequentialScript.run(island);
    };
  }

  /** The same, where all but {@code unplaced} of the free nodes hold a guess. */
  public Script<Conclusion> fromGuesses(Island island, RunSettings settings, int unplaced) {
    return this == AUTO
        ? new AutoScript(island, settings.auto()).runFromGuesses(unplaced)
        : script(island, settings);
  }

  /** The same, where the nodes hold what they saved at this milestone. */
  public Script<Conclusion> resume(Island island, RunSettings settings, Bookmark bookmark) {
    island.journal().returnTo(bookmark);
    return this == AUTO
        ? new AutoScript(island, settings.auto()).resume(bookmark.milestone())
        : script(island, settings);
  }

  /** Whether its nodes go on between its milestones, which are then only looks at them. */
  public boolean isFreeRunning() {
    return this == LAW;
  }

  /** The form of the words that it saves at a milestone. */
  public String savedForm() {
    return switch (this) {
      case AUTO -> AutoScript.savedForm();
      case LAW -> LawScript.savedForm();
      case SEQUENTIAL -> "";
    };
  }
}
