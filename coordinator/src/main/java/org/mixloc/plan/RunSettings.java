package org.mixloc.plan;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.CovarianceChoice;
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
    @Nullable Path checkpoint,
    Study study) {
  /** The name that {@code --method} takes. */
  public String method() {
    return protocol == Protocol.PLUGIN ? study.plugin() : protocol.name().toLowerCase(Locale.ROOT);
  }

  /** Every parameter of the method, as it was set or by default. */
  public SortedMap<String, Double> parameters() {
    SortedMap<String, Double> all = new TreeMap<>(protocol.parameters(study.plugin()));
    for (String key : study.parameters().keySet()) {
      if (!all.containsKey(key)) {
        throw new InputException(
            "the method '%s' has no parameter '%s'; %s"
                .formatted(
                    method(),
                    key,
                    all.isEmpty() ? "it has none" : "it has " + String.join(", ", all.keySet())));
      }
    }
    all.putAll(study.parameters());
    return all;
  }

  /**
   * The options that decide the answer, by their names on the command line. Checkpoints store this,
   * so a new option may appear only when it departs from what releases did without it.
   */
  public Map<String, String> choices() {
    Map<String, String> choices = new TreeMap<>();
    choices.put("--method", method());
    study.parameters().forEach((key, value) -> choices.put("--set " + key, Double.toString(value)));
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

  /** For a run that tests a mistake in the input, which a fitted bias must not explain away. */
  public RunSettings simulatedWithoutFaults() {
    AutoOptions unbiased =
        new AutoOptions(auto.side(), auto.robust(), BiasChoice.NONE, false, CovarianceChoice.ROUGH);
    return new RunSettings(
        protocol, true, 1, Faults.NONE, seed, timeout, unbiased, anchorFree, null, Study.NONE);
  }
}
