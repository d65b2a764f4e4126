package org.mixloc.runtime.device;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Says each trouble once, and again only after it has passed. */
final class Notices {
  private static final int MOST_KEPT = 1_000;

  private final Consumer<String> warn;
  private final Set<String> said = new LinkedHashSet<>();

  Notices(Consumer<String> warn) {
    this.warn = warn;
  }

  /** The topic and the subject tell one trouble from another. */
  void say(String topic, String subject, Supplier<String> warning) {
    if (said.add(topic + " " + subject)) {
      warn.accept(warning.get());
    }
    if (said.size() > MOST_KEPT) {
      said.remove(said.iterator().next());
    }
  }

  void clear(String topic, String subject) {
    if (!said.isEmpty()) {
      said.remove(topic + " " + subject);
    }
  }
}
