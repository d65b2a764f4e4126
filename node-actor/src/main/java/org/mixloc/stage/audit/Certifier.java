package org.mixloc.stage.audit;

import java.util.function.Function;
import java.util.function.Supplier;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.measurement.Reference;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Strategy;
import org.mixloc.stage.Task;
import org.mixloc.stage.multilateration.DatumStart;
import org.mixloc.stage.multilateration.Priority;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.trial.Ambiguity;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.verdict.Thresholds;

/**
 * The part of an audit that certifies the nodes which have no other place: by multilateration from
 * the anchors or, where those lie apart, from seeds.
 */
final class Certifier {
  private static final int MAX_SEEDS = 6;

  /** A seed's multilateration is worth trying while this share of the nodes is uncertified. */
  private static final double WORTH_A_SEED = 0.05;

  private final Task task;
  private final TrialScript trials;
  private final Fit fit;
  private final NoiseEstimate noise;
  private final Gains gains;
  private final DatumAudit tied;
  private int planted;
  private int uncertified;
  private Priority widestSeed = Priority.NONE;
  private int widestReach;
  private Reference widestReference = Reference.FULL;

  Certifier(Task task, TrialScript trials, Fit fit, Gains gains) {
    this.task = task;
    this.trials = trials;
    this.fit = fit;
    this.gains = gains;
    noise = fit.noise();
    tied = new DatumAudit(task, trials, noise);
    uncertified = task.freeNodes();
  }

  boolean hasCertified() {
    return !isUntouched();
  }

  boolean isDone() {
    return uncertified == 0;
  }

  /**
   * Runs a part of the audit of chains, which may spread from the certified nodes and counts the
   * rest.
   */
  Script<Nothing> with(Function<Supplier<Script<Count>>, Script<Integer>> part) {
    return part.apply(() -> certifyFrom(Priority.NONE)).peek(left -> uncertified = left).discard();
  }

  /** Tries the other ways in which the whole island could lie on its anchors and fixes. */
  Script<Nothing> tryOtherDatums() {
    return task.isPlain()
        ? Script.when(task.hasFlatAnchors(), () -> mirror(task.anchors().plane(), Ambiguity.MIRROR))
        : gains.note(tied.tryRivals());
  }

  /** From all patches at once or from the anchors, and then from seeds. */
  Script<Nothing> certify() {
    return Script.when(
            task.uses(Strategy.PATCH_AUDIT) && !DatumStart.hasRoughPlaces(task),
            () ->
                tied.refer(task.reference(0))
                    .then(() -> judgeReached(Priority.NONE, PatchAudit.spread(task, fit))))
        .then(() -> Script.when(isUntouched(), () -> certifyFrom(Priority.NONE)))
        .then(
            () ->
                Script.repeatWhile(
                    () ->
                        planted < MAX_SEEDS
                            && uncertified > WORTH_A_SEED * task.freeNodes()
                            && !gains.foundBetter(),
                    this::trySeed))
        // If no seed reached most of a shape, the widest one serves as its frame.
        .then(
            () ->
                Script.when(
                    task.isAnchorFree() && isUntouched(),
                    () -> tied.refer(widestReference).then(() -> certifyFrom(widestSeed))));
  }

  private boolean isUntouched() {
    return uncertified == task.freeNodes();
  }

  private Script<Count> certifyFrom(Priority seed) {
    return Certification.spread(task, fit, seed, tied.axes()).then(() -> endMultilateration(true));
  }

  private Script<Count> endMultilateration(boolean certifies) {
    return Script.ask(new Certification.End(certifies)).peek(left -> uncertified = left.nodes());
  }

  private Script<Nothing> trySeed() {
    return tied.refer(task.reference(planted / 2))
        .thenAsk(new Certification.Nominate(++planted))
        .then(
            seed ->
                seed.isMade()
                    ? judgeReached(seed, Certification.spread(task, fit, seed, tied.axes()))
                    : tied.refer(Reference.FULL));
  }

  private Script<Nothing> judgeReached(Priority seed, Script<Certification.Reach> multilateration) {
    return multilateration.then(
        reached ->
            Script.ask(new Certification.SumFooting())
                .then(
                    footing ->
                        reached.proves(footing)
                            ? judgeShape(
                                seed,
                                reached.nodes(),
                                new Spread(footing.moments(), task.dimension()))
                            : endMultilateration(false).discard()));
  }

  /** A seed's shape is certified if the certified nodes in it leave it no other place. */
  private Script<Nothing> judgeShape(Priority seed, int reached, Spread footing) {
    if (reached > widestReach && seed.isMade()) {
      widestReach = reached;
      widestSeed = seed;
      widestReference = tied.reference();
    }
    if (!task.isPlain() && !task.isAnchorFree()) {
      return tied.hinges()
          .then(
              hinges ->
                  hinges.isEmpty() || hinges.get().isEmpty()
                      ? close(hinges.isPresent() && reached > task.dimension())
                      : endMultilateration(false)
                          .then(
                              () ->
                                  gains.note(
                                      trials.moveBy(noise, hinges.get(), map -> Ambiguity.FLIP))));
    }
    boolean held =
        task.isAnchorFree()
            ? 2 * reached > task.freeNodes()
            : Thresholds.stopsTurning(footing, task.typicalLength())
                && reached > task.dimension() + 1;
    if (held && !task.isAnchorFree() && task.isFlat(footing) && !isAnchorsPlane(footing)) {
      // Only some flat certified nodes hold this shape, so it may be hinged on them.
      return endMultilateration(false).then(() -> mirror(footing.plane(), Ambiguity.FLIP));
    }
    return close(held);
  }

  /** Ends a seed's multilateration, and goes on from its shape if that is held. */
  private Script<Nothing> close(boolean held) {
    return endMultilateration(held)
        .then(() -> Script.when(held && uncertified > 0, () -> certifyFrom(Priority.NONE)));
  }

  /** Whether these flat points lie in the plane that the whole network has been mirrored in. */
  private boolean isAnchorsPlane(Spread flat) {
    return task.hasFlatAnchors()
        && Thresholds.isSamePlane(task.anchors().plane(), flat.plane(), task.typicalLength());
  }

  private Script<Nothing> mirror(Plane plane, Ambiguity ambiguity) {
    task.journal().phase("mirror");
    return gains
        .note(trials.mirror(noise, plane, ambiguity))
        .peek(unused -> task.journal().phase("audit"));
  }
}
