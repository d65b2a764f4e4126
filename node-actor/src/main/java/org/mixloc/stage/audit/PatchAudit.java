package org.mixloc.stage.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mixloc.geometry.Spread;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Axes;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Places;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.SumsByKey;
import org.mixloc.scope.Forks;
import org.mixloc.scope.Patches;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.DatumScript;
import org.mixloc.stage.multilateration.GrowthScript;
import org.mixloc.stage.multilateration.PatchSeed;
import org.mixloc.stage.refine.Fit;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * A seed's multilateration in every patch at once. What a multilateration reaches has one shape,
 * and two shapes that share nodes which span the space are one. The largest such shape then stands
 * for one seed's.
 */
final class PatchAudit {
  /** Sums the nodes that two patches both reached. */
  record Overlap(double[] labels) implements AutoStep<SumsByKey> {
    @Override
    public SumsByKey take(NodeState node, Inbox mail, Outbox out) {
      return Patches.share(node, labels, (first, second) -> Places.of(first));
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
    Reference system = GrowthScript.system(task, 0);
    return Patches.open(task.island(), task.degree(), -1)
        .then(
            labels ->
                Forks.run(
                        labels,
                        Stream.generate(() -> inPatch(task, fit, system))
                            .limit(labels.length)
                            .toList())
                    .then(
                        reached ->
                            Script.ask(new Overlap(labels))
                                .map(
                                    sums -> largest(task, task.turningAxes(system), reached, sums)))
                    .then(
                        shape ->
                            Script.ask(
                                new Merge(
                                    shape.stream().mapToDouble(rank -> labels[rank]).toArray()))))
        .then(known -> Certification.goOn(task, fit, known.nodes()));
  }

  /**
   * How many nodes a patch's multilateration has proved to have one shape, and whether that cannot
   * be mirrored.
   */
  private record Proved(int nodes, boolean handed) {}

  private static Script<Proved> inPatch(Task task, Fit fit, Reference system) {
    Axes axes = system.placed() ? Axes.OWN : system.axes();
    return DatumScript.refer(task, system)
        .then(() -> PatchSeed.choose(0))
        .then(seed -> Certification.spread(task, fit, seed, axes))
        .then(
            reach ->
                Script.ask(new Certification.SumFooting())
                    .map(
                        footing ->
                            new Proved(
                                reach.proves(footing) ? reach.nodes() : 0, footing.handed())));
  }

  private static BitSet largest(Task task, int axes, List<Proved> reached, SumsByKey sums) {
    List<BitSet> shapes = new ArrayList<>();
    for (int patch = 0; patch < reached.size(); patch++) {
      shapes.add(new BitSet());
      shapes.get(patch).set(patch, reached.get(patch).nodes > 0);
    }
    for (Patches.Seam<Places> seam : Patches.seams(sums, reached.size(), Places.class)) {
      Spread shared = seam.shared().spread(axes);
      boolean handed = reached.get(seam.first()).handed && reached.get(seam.second()).handed;
      int rank = handed ? axes - 1 : axes;
      BitSet first = shapes.get(seam.first());
      BitSet second = shapes.get(seam.second());
      if (!first.isEmpty()
          && !second.isEmpty()
          && shared.count() > rank + 1
          && Thresholds.rank(shared, task.typicalLength()) >= rank) {
        first.or(second);
        second.stream().forEach(patch -> shapes.set(patch, first));
      }
    }
    return Collections.max(
        shapes,
        Comparator.comparingInt(
            shape -> shape.stream().map(patch -> reached.get(patch).nodes).sum()));
  }
}
