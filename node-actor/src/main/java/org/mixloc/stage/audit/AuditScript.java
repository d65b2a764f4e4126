package org.mixloc.stage.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Axes;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Strategy;
import org.mixloc.stage.Task;
import org.mixloc.stage.multilateration.DatumStart;
import org.mixloc.stage.multilateration.Guessing;
import org.mixloc.stage.multilateration.Priority;
import org.mixloc.stage.pose.ChainAudit;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.stage.trial.Ambiguity;
import org.mixloc.stage.trial.Selection;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.state.Show;
import org.mixloc.verdict.Thresholds;

/**
 * Decides which positions can be trusted. A multilateration certifies the nodes that have no other
 * place, from the anchors or, where those lie apart, from a seed. Trials then look for other places
 * for the rest.
 */
public final class AuditScript {
  /**
   * What an audit did besides assessing the nodes.
   *
   * @param movedNodes whether any took a new position, so that the fit must be polished again
   * @param foundBetter whether it ended early on a better fit, on which it must be repeated
   */
  public record Audited(boolean movedNodes, boolean foundBetter) {}

  /** A trial's share of nodes that is spared, and the chance that a guess flips. */
  private record Challenge(double spared, double flipChance) {}

  private static final List<Challenge> CHALLENGES =
      List.of(
          new Challenge(0, 1),
          new Challenge(0.3, 1),
          new Challenge(0, 0.5),
          new Challenge(0.15, 0.3));

  /**
   * One multilateration costs less than patches, but anchors spread over this many links would take
   * it too long.
   */
  private static final double FAR = 22;

  private static final int MAX_SEEDS = 6;

  /** A seed's multilateration is worth trying while this share of the nodes is uncertified. */
  private static final double WORTH_A_SEED = 0.05;

  private final Task task;
  private final TrialScript trials;
  private final Fit fit;
  private final NoiseEstimate noise;
  private final boolean last;
  private final DatumAudit tied;
  private final @Nullable ChainAudit chains;
  private final List<Priority> planted = new ArrayList<>();
  private int uncertified;
  private int unsettled;
  private int flipping;

  private boolean adopted;
  private boolean improved;
  private Priority widestSeed = Priority.NONE;
  private int widestReach;
  private Reference widestReference = Reference.FULL;

  private AuditScript(Task task, TrialScript trials, Fit fit, boolean last) {
    this.task = task;
    this.trials = trials;
    this.fit = fit;
    this.last = last;
    noise = fit.noise();
    tied = new DatumAudit(task, trials, noise);
    chains = task.hasBodies() ? new ChainAudit(task, fit) : null;
    uncertified = task.freeNodes();
  }

  /** Audits a fit. Unless it is the last audit, it ends as soon as it finds a better one. */
  public static Script<Audited> run(Task task, TrialScript trials, Fit fit, boolean last) {
    return Script.defer(new AuditScript(task, trials, fit, last)::audit);
  }

  private Script<Audited> audit() {
    task.journal().phase("audit");
    return Script.ask(new Certification.Reopen())
        .then(
            () ->
                chains == null
                    ? Script.done(uncertified)
                    : chains.open(() -> certifyFrom(Priority.NONE)))
        .peek(left -> uncertified = left)
        .then(() -> Script.when(uncertified > 0, this::auditPoints))
        .map(unused -> new Audited(adopted, foundBetter()));
  }

  private Script<Nothing> closeChains(ChainAudit open) {
    return open.close(() -> certifyFrom(Priority.NONE)).peek(left -> uncertified = left).discard();
  }

  private Script<Nothing> auditPoints() {
    return Script.when(!task.isAnchorFree(), this::tryOtherDatums)
        // Certification goes by the kept rows, and misses a place that the others agree on.
        .then(() -> Script.when(fit.rows().rejected() > 0, () -> jump(Selection.DISPUTED_IN_PLACE)))
        .then(() -> Script.when(fit.hasManyOutliers() && !foundBetter(), this::regrowSeams))
        .then(() -> Script.when(!foundBetter(), this::certify))
        .then(() -> chains == null || foundBetter() ? Script.done() : closeChains(chains))
        .then(() -> Script.when(uncertified > 0 && !foundBetter(), this::challenge));
  }

  /** Tries the other ways in which the whole island could lie on its anchors and fixes. */
  private Script<Nothing> tryOtherDatums() {
    return task.isPlain()
        ? Script.when(task.hasFlatAnchors(), () -> mirror(task.anchors().plane(), Ambiguity.MIRROR))
        : note(tied.tryRivals());
  }

  private Script<Nothing> jump(Selection selection) {
    return Script.when(
        !foundBetter() && task.uses(Strategy.JUMPS), () -> note(trials.jump(noise, selection)));
  }

  /** One node alone on a seam has had its jumps. */
  private Script<Nothing> regrowSeams() {
    List<TrialScript.Trial> all =
        Stream.of(Guessing.BEST, Guessing.flipping(0.5), Guessing.flipping(1))
            .<TrialScript.Trial>map(guessing -> own -> own.regrowSeams(noise, guessing))
            .toList();
    return Script.ask(new Selection.Tally(Selection.SEAMS))
        .then(
            seam ->
                Script.when(
                    seam.nodes() > 1 && task.uses(Strategy.SEAMS), () -> note(trials.bestOf(all))));
  }

  /** From all patches at once or from the anchors, and then from seeds. */
  private Script<Nothing> certify() {
    return Script.when(
            isWide(),
            () ->
                tied.refer(task.reference(0))
                    .then(() -> judgeReached(Priority.NONE, PatchAudit.spread(task, fit))))
        .then(() -> Script.when(isUntouched(), () -> certifyFrom(Priority.NONE)))
        .then(
            () ->
                Script.repeatWhile(
                    () ->
                        planted.size() < MAX_SEEDS
                            && uncertified > WORTH_A_SEED * task.freeNodes()
                            && !foundBetter(),
                    this::trySeed))
        // If no seed reached most of a shape, the widest one serves as its frame.
        .then(
            () ->
                Script.when(
                    task.isAnchorFree() && isUntouched(),
                    () -> tied.refer(widestReference).then(() -> certifyFrom(widestSeed))));
  }

  private boolean isWide() {
    return !DatumStart.hasRoughPlaces(task)
        && task.uses(Strategy.PATCHES)
        && (!task.isWellAnchored() || task.anchors().extent(0) > FAR * task.typicalLength());
  }

  private boolean isUntouched() {
    return uncertified == task.freeNodes();
  }

  private boolean foundBetter() {
    return improved && !last;
  }

  private Script<Count> certifyFrom(Priority seed) {
    return Certification.spread(task, fit, seed, tied.axes()).then(() -> endMultilateration(true));
  }

  private Script<Count> endMultilateration(boolean certifies) {
    return Script.ask(new Certification.End(certifies)).peek(left -> uncertified = left.nodes());
  }

  private Script<Nothing> trySeed() {
    return tied.refer(task.reference(planted.size() / 2))
        .thenAsk(new Certification.Nominate(planted.size() + 1))
        .peek(planted::add)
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
                                  note(trials.moveBy(noise, hinges.get(), map -> Ambiguity.FLIP))));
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
    return note(trials.mirror(noise, plane, ambiguity))
        .peek(unused -> task.journal().phase("audit"));
  }

  private Script<Nothing> challenge() {
    task.journal().phase("challenge");
    // Loose nodes, whose rows may have spoilt the noise, call for a new fit, and so do widened
    // rows.
    return FreedomCheck.run(trials, noise, fit.inflation())
        .peek(freed -> refit(freed.nodes() > 0 && !fit.isAsPromised() && !last))
        .then(
            () ->
                Script.when(
                    !last && !foundBetter(),
                    () ->
                        Misclosure.run(trials, noise).peek(widened -> refit(widened.nodes() > 0))))
        .then(() -> Script.when(!foundBetter(), this::lookForRivals));
  }

  private void refit(boolean needed) {
    adopted |= needed;
    improved |= needed;
  }

  private Script<Nothing> lookForRivals() {
    return setAside(fit)
        .then(() -> Script.when(isOpen(), () -> jump(Selection.OPEN_IN_PLACE)))
        .then(
            () ->
                Script.when(
                    isOpen() && task.uses(Strategy.STRESS_TEST),
                    () ->
                        StressCheck.run(trials, noise)
                            .peek(checked -> flipping = unsettled - checked.unsettled())
                            .then(() -> setAside(fit))))
        .then(
            () ->
                Script.when(
                    isOpen() && task.uses(Strategy.CHALLENGES),
                    () -> note(trials.bestOf(challenges()))))
        // A place that was taken as a tie may lose rows once it is polished, and show a seam only
        // then.
        .then(
            () ->
                Script.when(
                    isOpen(),
                    () ->
                        adopted
                            ? RefineScript.refine(task, Goal.POLISH, noise)
                                .then(polished -> setAside(polished))
                            : setAside(fit)));
  }

  private Script<Count> setAside(Fit judged) {
    return Testability.setAside(judged.quality()).peek(left -> unsettled = left.nodes());
  }

  private List<TrialScript.Trial> challenges() {
    List<TrialScript.Trial> all = new ArrayList<>();
    for (int count = 0; count < mostChallenges(); count++) {
      Challenge next = CHALLENGES.get(count % CHALLENGES.size());
      all.add(own -> own.challenge(noise, next.spared(), next.flipChance()));
      if (count % 2 == 0 && unsettled > 2 && task.uses(Strategy.LIFTING)) {
        all.add(own -> own.lift(fit, Selection.OPEN, Ambiguity.FLIP));
      }
    }
    if (task.isPlain() && unsettled > Thresholds.FLIPPING_REGION) {
      planted.stream()
          .filter(Priority::isMade)
          .forEach(seed -> all.add(own -> reflectShape(own, seed)));
    }
    return all;
  }

  /** Turns one seed's rigid shape over, about the nodes that hold it. */
  private Script<TrialScript.Ended> reflectShape(TrialScript own, Priority seed) {
    return Certification.spread(task, fit, seed, Axes.OWN)
        .thenAsk(new Show())
        .thenAsk(new Certification.SumRim())
        .then(
            rim ->
                Script.ask(new Certification.End(false))
                    .then(
                        () ->
                            own.move(
                                noise,
                                new Certification.Reflect(
                                    new Spread(rim.moments(), task.dimension()).plane()),
                                Ambiguity.FLIP)));
  }

  private boolean isOpen() {
    return unsettled > 0 && !foundBetter();
  }

  /**
   * Among fine ranges the stress check is all but a proof, and few trials need look for near ties,
   * unless it found a group that flips: each way in which that lies lets the rest fit by accident.
   * Otherwise more nodes have more arrangements, and get more trials.
   */
  private int mostChallenges() {
    boolean proven =
        task.census().hasRangesAlone()
            && flipping <= 1
            && fit.rows().rangeSigma() < Thresholds.FINE_NOISE * task.typicalLength();
    return proven
        ? CHALLENGES.size()
        : Math.min(Thresholds.TESTABLE_REGION, Math.max(3 * CHALLENGES.size(), unsettled));
  }

  private Script<Nothing> note(Script<TrialScript.Ended> trial) {
    return trial
        .map(TrialScript.Ended::change)
        .peek(
            change -> {
              adopted |= change.adopted() > 0;
              improved |= change.improved() > 0;
              unsettled = change.unsettled();
            })
        .discard();
  }
}
