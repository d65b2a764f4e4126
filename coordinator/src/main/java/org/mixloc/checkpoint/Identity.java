package org.mixloc.checkpoint;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.mixloc.measurement.Models;
import org.mixloc.plan.Plan;

/**
 * Whose checkpoint a file is.
 *
 * @param network the {@link NetworkDigest}, followed by those of the workers' own files
 * @param choices the options that decide the answer
 * @param solver the release, and the form of the words that its method saves
 */
record Identity(String network, Map<String, String> choices, String solver) {
  static Identity of(Plan plan, String heldRows) {
    String release =
        Objects.requireNonNullElse(
            Identity.class.getPackage().getImplementationVersion(), "unpackaged");
    return new Identity(
        NetworkDigest.of(plan.network()) + heldRows,
        plan.settings().choices(),
        release
            + " on the wire "
            + Models.all().stream().map(model -> model.label() + model.scalars()).toList()
            + plan.settings().protocol().savedForm());
  }

  /**
   * What this was made with that the other was not, in a few words; empty if it serves the other.
   */
  String mismatch(Identity wanted) {
    if (!choices.equals(wanted.choices)) {
      return "other options (" + spell(choices) + ", not " + spell(wanted.choices) + ")";
    }
    return network.equals(wanted.network) ? "" : "other anchors or measurements";
  }

  private static String spell(Map<String, String> choices) {
    return choices.entrySet().stream()
        .map(choice -> (choice.getKey() + " " + choice.getValue()).strip())
        .collect(Collectors.joining(" "));
  }
}
