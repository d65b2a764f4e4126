package org.mixloc.stage.start;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.mixloc.geometry.Similarity;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.SumsByKey;
import org.mixloc.scope.Forks;
import org.mixloc.scope.Patches;
import org.mixloc.stage.Strategy;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.DatumScript;
import org.mixloc.stage.multilateration.GrowthScript;
import org.mixloc.stage.multilateration.PatchSeed;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;

/**
 * Grows a shape in every patch at once, each in a frame of its own, and joins them by the nodes
 * that they share. No error is handed along a multilateration, so a long network neither folds nor
 * takes more rounds.
 */
final class PatchScript {
  /** Joined patches are off by about this many times the noise. */
  private static final double SEAM_ERROR = 2;

  /** With more of its nodes contradicted, a patch may be folded. */
  private static final double CONTRADICTED = 0.03;

  /** Sums each seam's places in the frames of both its patches. */
  record Overlap(double[] labels) implements AutoStep<SumsByKey> {
    @Override
    public SumsByKey take(NodeState node, Inbox mail, Outbox out) {
      return Patches.share(node, labels, SharedPlaces::of);
    }

    @Override
    public SumsByKey none() {
      return SumsByKey.NONE;
    }
  }

  /**
   * Each node takes the mean of its places in the patches that were joined. Counts those with any.
   */
  record Merge(Reference system, double[] labels, List<Similarity> maps)
      implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      Estimate estimate = node.estimate();
      estimate.unplace();
      estimate.referTo(system);
      Forks.close(node)
          .forEach(
              (label, copy) -> {
                int rank = Arrays.binarySearch(labels, label);
                if (rank >= 0 && copy.estimate().isKnown()) {
                  Point place = maps.get(rank).apply(copy.at());
                  estimate.place(
                      estimate.isKnown() ? place.plus(estimate.at()).times(0.5) : place,
                      copy.estimate().conditionalSigma() * maps.get(rank).scale());
                }
              });
      return estimate.isKnown();
    }
  }

  private PatchScript() {}

  /**
   * Places all nodes, and gives the noise that it met. A salt other than 0 starts from other seeds.
   */
  static Script<NoiseEstimate> run(Task task, NoiseEstimate noise, int salt) {
    if (!task.uses(Strategy.PATCHES)) {
      return GrowthScript.fromSeed(task, noise, salt);
    }
    Reference system = GrowthScript.system(task, salt);
    return Patches.open(task.island(), task.degree(), salt)
        .then(
            labels ->
                Forks.run(
                        labels,
                        Stream.generate(() -> grow(task, system, noise, salt))
                            .limit(labels.length)
                            .toList())
                    .then(
                        fits ->
                            Script.ask(new Overlap(labels))
                                .then(sums -> join(task, system, labels, fits, sums))))
        .then(
            joined ->
                joined
                    .map(
                        shape ->
                            GrowthScript.fromShape(
                                task, system, shape.noise.times(SEAM_ERROR), shape.nodes))
                    .orElseGet(() -> GrowthScript.fromSeed(task, noise, salt)));
  }

  private record Joined(int nodes, NoiseEstimate noise) {}

  private static Script<Fit> grow(Task task, Reference system, NoiseEstimate noise, int salt) {
    return DatumScript.refer(task, system)
        .then(() -> PatchSeed.choose(salt))
        .then(seed -> GrowthScript.whileFirm(task, noise, seed));
  }

  private static boolean isSound(Fit fit) {
    return fit.misfits() <= CONTRADICTED * fit.rows().moving();
  }

  private static Script<Optional<Joined>> join(
      Task task, Reference system, double[] labels, List<Fit> fits, SumsByKey sums) {
    SortedMap<Integer, Similarity> maps =
        new PatchFrames(
                task,
                task.turningAxes(system),
                labels.length,
                Patches.seams(sums, labels.length, SharedPlaces.class).stream()
                    .filter(
                        seam -> isSound(fits.get(seam.first())) && isSound(fits.get(seam.second())))
                    .toList())
            .joinLargest();
    return Script.ask(
            new Merge(
                system,
                maps.keySet().stream().mapToDouble(rank -> labels[rank]).toArray(),
                List.copyOf(maps.values())))
        .map(
            placed ->
                maps.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Joined(placed.nodes(), fits.get(maps.firstKey()).noise())));
  }
}
