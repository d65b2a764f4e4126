package org.mixloc.stage.trial;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Forks;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * Runs trials in the same rounds, each on its own {@link Forks copies} of the nodes. The best one
 * stands.
 */
final class SideBySide {
  record Open(int trials, int salt) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Forks.open(node, IntStream.range(0, trials).toArray(), salt);
    }
  }

  /**
   * Takes the state of one copy, and the doubts of all. Counts the nodes that are still unsettled.
   */
  record Keep(int best) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      SortedMap<Integer, NodeState> copies = Forks.close(node);
      node.load(requireNonNull(copies.get(best)).save());
      copies.values().forEach(copy -> node.assessment().learnFrom(copy.assessment()));
      return node.assessment().isUnsettled();
    }
  }

  private SideBySide() {}

  static Script<TrialScript.Ended> run(List<Script<TrialScript.Ended>> trials, int salt) {
    return Script.ask(new Open(trials.size(), salt))
        .then(() -> Forks.run(IntStream.range(0, trials.size()).asDoubleStream().toArray(), trials))
        .then(
            ends -> {
              TrialScript.Ended best =
                  Collections.max(ends, Comparator.comparingDouble(end -> end.change().gain()));
              return Script.ask(new Keep(ends.indexOf(best)))
                  .map(
                      unsettled ->
                          new TrialScript.Ended(
                              best.change().leaving(unsettled.nodes()), best.noise()));
            });
  }
}
