package org.mixloc.plan;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.SideHint;

/**
 * The user's choices, as a run takes them.
 *
 * @param simulated whether the simulator drives the nodes, and not actors
 * @param jvms how many JVMs of this machine take part, this one included
 * @param timeout the limit in real time; null for none
 * @param checkpoint the folder in which progress is saved; null for none
 */
public record RunSettings(
    Protocol protocol,
    boolean simulated,
    int jvms,
    Faults faults,
    long seed,
    @Nullable Duration timeout,
    AutoOptions auto,
    boolean anchorFree,
    @Nullable Path checkpoint) {

  /**
   * The options that decide the answer, by their names on the command line. Checkpoints store this,
   * so a new option may appear only when it departs from what releases did without it.
   */
  public Map<String, String> choices() {
    Map<String, String> choices = new TreeMap<>();
    choices.put("--method", protocol.name().toLowerCase(Locale.ROOT));
    choices.put("--seed", Long.toString(seed));
    if (auto.side() != SideHint.UNKNOWN) {
      choices.put("--side", auto.side().name().toLowerCase(Locale.ROOT));
    }
    if (anchorFree) {
      choices.put("--anchor-free", "");
    }
    if (!auto.robust()) {
      choices.put("--robust", "off");
    }
    if (auto.bias() != BiasChoice.AUTO) {
      choices.put("--range-bias", auto.bias().name().toLowerCase(Locale.ROOT));
    }
    return choices;
  }

  /** For the run that gives tracking nodes their start: in one JVM, and without faults. */
  public RunSettings forStart(boolean inSimulator, boolean seeksBias) {
    AutoOptions options =
        new AutoOptions(
            auto.side(), auto.robust(), seeksBias ? auto.bias() : BiasChoice.NONE, false, false);
    return new RunSettings(protocol, inSimulator, 1, Faults.NONE, seed, null, options, false, null);
  }

  /** For a run that tests a mistake in the input, which a fitted bias must not explain away. */
  public RunSettings simulatedWithoutFaults() {
    AutoOptions unbiased =
        new AutoOptions(auto.side(), auto.robust(), BiasChoice.NONE, false, false);
    return new RunSettings(
        protocol, true, 1, FaultParser.parse(""), seed, timeout, unbiased, anchorFree, null);
  }
}
