package org.mixloc.stage.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mixloc.geometry.Moments;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Axes;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.SumsByKey;
import org.mixloc.scope.Forks;
import org.mixloc.scope.Patches;
import org.mixloc.stage.Task;
import org.mixloc.stage.multilateration.PatchSeed;
import org.mixloc.stage.refine.Fit;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * A seed's multilateration in every patch at once. What a multilateration reaches has one shape,
 * and two shapes that share nodes which span the space are one. The largest such shape then stands
 * for one seed's.
 */
final class PatchAudit {
  /** The nodes that two patches both reached. */
  record Shared(Moments places) implements Reduction<Shared> {
    @Override
    public Shared plus(Shared other) {
      return new Shared(places.plus(other.places));
    }
  }

  record Overlap(double[] labels) implements AutoStep<SumsByKey> {
    @Override
    public SumsByKey take(NodeState node, Inbox mail, Outbox out) {
      return Patches.share(node, labels, (first, second) -> new Shared(Moments.of(List.of(first))));
    }

    @Override
    public SumsByKey none() {
      return SumsByKey.NONE;
    }
  }

  /** Only the nodes that one of these patches reached count as known. Counts them. */
  record Merge(double[] labels) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      boolean reached =
          Forks.close(node).entrySet().stream()
              .anyMatch(
                  copy ->
                      Arrays.binarySearch(labels, copy.getKey()) >= 0
                          && copy.getValue().estimate().isKnown());
      Certification.begin(node, reached, out);
      return reached;
    }
  }

  private PatchAudit() {}

  /**
   * Leaves the nodes of the largest shape known, with those that a multilateration reaches from
   * there.
   */
  static Script<Certification.Reach> spread(Task task, Fit fit) {
    return Patches.open(task.island(), -1)
        .then(
            labels ->
                Forks.run(
                        labels,
                        Stream.generate(() -> inPatch(task, fit, 0)).limit(labels.length).toList())
                    .then(
                        reached ->
                            Script.ask(new Overlap(labels))
                                .map(sums -> largest(task, reached, sums)))
                    .then(
                        shape ->
                            Script.ask(
                                new Merge(
                                    shape.stream().mapToDouble(rank -> labels[rank]).toArray()))))
        .then(known -> Certification.goOn(task, fit, known.nodes()));
  }

  /** Gives how many nodes the patch's multilateration has proved to have one shape. */
  private static Script<Integer> inPatch(Task task, Fit fit, int attempt) {
    return PatchSeed.choose(-attempt)
        .then(
            seed ->
                Certification.spread(task, fit, seed.priority(), Axes.OWN)
                    .then(
                        reach ->
                            Script.ask(new Certification.SumFooting())
                                .map(footing -> reach.proves(footing) ? reach.nodes() : 0))
                    .then(
                        reached ->
                            Patches.triesAgain(reached, seed.nodes(), attempt)
                                ? inPatch(task, fit, attempt + 1)
                                : Script.done(reached)));
  }

  private static BitSet largest(Task task, List<Integer> reached, SumsByKey sums) {
    List<BitSet> shapes = new ArrayList<>();
    for (int patch = 0; patch < reached.size(); patch++) {
      shapes.add(new BitSet());
      shapes.get(patch).set(patch, reached.get(patch) > 0);
    }
    for (Patches.Seam<Shared> seam : Patches.seams(sums, reached.size(), Shared.class)) {
      Spread shared = new Spread(seam.shared().places(), task.dimension());
      BitSet first = shapes.get(seam.first());
      BitSet second = shapes.get(seam.second());
      if (!first.isEmpty()
          && !second.isEmpty()
          && shared.count() > task.dimension() + 1
          && !task.isFlat(shared)) {
        first.or(second);
        second.stream().forEach(patch -> shapes.set(patch, first));
      }
    }
    return Collections.max(
        shapes, Comparator.comparingInt(shape -> shape.stream().map(reached::get).sum()));
  }
}
