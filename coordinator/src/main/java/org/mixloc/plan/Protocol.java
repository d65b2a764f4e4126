package org.mixloc.plan;

import java.util.Map;
import org.mixloc.auto.AutoScript;
import org.mixloc.hosted.HostedScript;
import org.mixloc.law.LawOptions;
import org.mixloc.law.LawScript;
import org.mixloc.plugin.loading.Plugins;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Bookmark;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.sequential.SequentialScript;

/** The methods that nodes can run. */
public enum Protocol {
  AUTO,
  LAW,
  SEQUENTIAL,
  /** The one that {@link Study#plugin} names. */
  PLUGIN;

  /** Whether it is one of the paper's, which need anchors and use only some rows. */
  public boolean isOfThePaper() {
    return this == LAW || this == SEQUENTIAL;
  }

  /** What {@code --set} may give, with the defaults. */
  public Map<String, Double> parameters(String plugin) {
    return switch (this) {
      case AUTO, SEQUENTIAL -> Map.of();
      case LAW -> LawOptions.DEFAULTS;
      case PLUGIN -> Plugins.parametersOf(Plugins.method(plugin));
    };
  }

  /** Refuses parameters that it lacks, or cannot work with. */
  public void check(RunSettings settings) {
    Map<String, Double> parameters = settings.parameters();
    if (this == LAW) {
      LawOptions.of(parameters);
    }
  }

  /** The coordinator's half of this method, for one island. */
  public Script<Conclusion> script(Island island, RunSettings settings) {
    return switch (this) {
      case AUTO -> new AutoScript(island, settings.auto()).run();
      case LAW -> LawScript.run(island, LawOptions.of(settings.parameters()));
      case SEQUENTIAL -> SequentialScript.run(island);
      case PLUGIN -> HostedScript.run(island, settings.method(), settings.parameters());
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
      case SEQUENTIAL, PLUGIN -> "";
    };
  }
}
