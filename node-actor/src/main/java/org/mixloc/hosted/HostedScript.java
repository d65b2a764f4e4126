package org.mixloc.hosted;

import java.util.SortedMap;
import org.mixloc.plugin.LocalizationMethod;
import org.mixloc.plugin.loading.Plugins;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;

/** Leads a plug-in's method: it passes the sums on, and ends the run when no node has work left. */
public final class HostedScript {
  private final Journal journal;
  private final String name;
  private final boolean inRounds;

  private HostedScript(Journal journal, String name, boolean inRounds) {
    this.journal = journal;
    this.name = name;
    this.inRounds = inRounds;
  }

  /** The method of this name, with a value for each of its parameters. */
  public static Script<Conclusion> run(
      Island island, String name, SortedMap<String, Double> parameters) {
    LocalizationMethod method = Plugins.method(name);
    boolean inRounds = !Plugins.call(method, method::isAsynchronous);
    HostedScript script = new HostedScript(island.journal(), name, inRounds);
    island.journal().phase(name);
    return Script.ask(
            new HostedSteps.Begin(
                name.chars().asDoubleStream().toArray(),
                parameters.values().stream().mapToDouble(value -> value).toArray(),
                island.radius(),
                inRounds))
        .then(script::judge);
  }

  private Script<Conclusion> judge(HostedSteps.Tally tally) {
    journal.updates(Math.max(journal.updates(), Math.round(tally.updates() / tally.nodes())));
    journal.residual(tally.working());
    if (tally.astray() > 0) {
      return stall("gave " + tally.astray() + " nodes a position that is not finite; it diverged");
    } else if (tally.working() == 0) {
      return Script.ask(new HostedSteps.Conclude()).map(unused -> Conclusion.PLAIN);
    } else if ((inRounds ? journal.rounds() : journal.updates()) > Journal.MOST_ROUNDS) {
      return stall("has not settled in " + Journal.MOST_ROUNDS + " rounds");
    } else if (inRounds) {
      return Script.ask(new HostedSteps.Round(tally.sums())).then(this::judge);
    }
    journal.pauseUntilNextLook();
    return Script.ask(new HostedSteps.Look()).then(this::judge);
  }

  private Script<Conclusion> stall(String why) {
    return Script.done(Conclusion.stalled("the method '" + name + "' " + why));
  }
}
