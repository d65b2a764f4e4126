package org.mixloc.stage.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Strategy;
import org.mixloc.stage.Task;
import org.mixloc.stage.multilateration.Guessing;
import org.mixloc.stage.pose.ChainAudit;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.stage.trial.Ambiguity;
import org.mixloc.stage.trial.Selection;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.verdict.Thresholds;

/**
 * Decides which positions can be trusted. A {@link Certifier} proves what it can, and trials then
 * look for other places for the rest.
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

  private final Task task;
  private final TrialScript trials;
  private final Fit fit;
  private final NoiseEstimate noise;
  private final Gains gains;
  private final Certifier certifier;
  private final @Nullable ChainAudit chains;
  private int flipping;

  private AuditScript(Task task, TrialScript trials, Fit fit, boolean last) {
    this.task = task;
    this.trials = trials;
    this.fit = fit;

    noise = fit.noise();
    gains = new Gains(last);
    certifier = new Certifier(task, trials, fit, gains);
    chains = task.hasBodies() ? new ChainAudit(task, fit) : null;
  }

  /** Audits a fit. Unless it is the last audit, it ends as soon as it finds a better one. */
  public static Script<Audited> run(Task task, TrialScript trials, Fit fit, boolean last) {
    return Script.defer(new AuditScript(task, trials, fit, last)::audit);
  }

  private Script<Audited> audit() {
    task.journal().phase("audit");
    return Script.ask(new Certification.Reopen())
        .then(() -> chains == null ? Script.done() : certifier.with(chains::open))
        .then(() -> Script.when(!certifier.isDone(), this::auditPoints))
        .map(unused -> new Audited(gains.movedNodes(), gains.foundBetter()));
  }

  private Script<Nothing> auditPoints() {
    return Script.when(!task.isAnchorFree(), certifier::tryOtherDatums)
        // Certification goes by the kept rows, and misses a place that the others agree on.
        .then(() -> Script.when(fit.rows().rejected() > 0, () -> jump(Selection.DISPUTED_IN_PLACE)))
        .then(() -> Script.when(fit.hasManyOutliers() && !gains.foundBetter(), this::regrowSeams))
        .then(() -> Script.when(!gains.foundBetter(), certifier::certify))
        .then(
            () ->
                chains == null || gains.foundBetter()
                    ? Script.done()
                    : certifier.with(chains::close))
        .then(() -> Script.when(!certifier.isDone() && !gains.foundBetter(), this::challenge))
        .then(
            () -> Script.when(!gains.foundBetter() && certifier.hasCertified(), this::detachFolds));
  }

  private Script<Nothing> detachFolds() {
    return Script.when(
        task.uses(Strategy.DETACHING)
            && (!certifier.isDone() || fit.misfits() > Thresholds.TRIVIAL_REGION),
        () -> Testability.detach(fit.quality()).peek(folded -> gains.polish(folded.nodes() > 0)));
  }

  private Script<Nothing> jump(Selection selection) {
    return Script.when(
        !gains.foundBetter() && task.uses(Strategy.JUMPS),
        () -> gains.note(trials.jump(noise, selection)));
  }

  /** One node alone has had its jumps. If plentiful rows dispute most nodes, that is just dirt. */
  private Script<Nothing> regrowSeams() {
    List<TrialScript.Trial> all =
        Stream.of(Guessing.BEST, Guessing.flipping(0.5), Guessing.flipping(1))
            .<TrialScript.Trial>map(guessing -> own -> own.regrowSeams(noise, guessing))
            .toList();
    return Script.ask(new Selection.Tally(Selection.SEAMS))
        .then(
            seam ->
                Script.when(
                    seam.nodes() > 1
                        && (2 * seam.nodes() <= task.freeNodes() || !fit.rows().isPlentiful())
                        && task.uses(Strategy.SEAMS),
                    () -> gains.note(trials.bestOf(all))));
  }

  private Script<Nothing> challenge() {
    task.journal().phase("challenge");
    // Loose nodes, whose rows may have spoilt the noise, call for a new fit, and so do widened
    // rows.
    return FreedomCheck.run(trials, noise, fit.inflation())
        .peek(freed -> gains.refit(freed.nodes() > 0 && !fit.isAsPromised() && !gains.isLast()))
        .then(
            () ->
                Script.when(
                    !gains.isLast() && !gains.foundBetter(),
                    () ->
                        Misclosure.run(trials, noise)
                            .peek(widened -> gains.refit(widened.nodes() > 0))))
        .then(() -> Script.when(!gains.foundBetter(), this::lookForRivals));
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
                            .peek(checked -> flipping = gains.unsettled - checked.unsettled())
                            .then(() -> setAside(fit))))
        .then(
            () ->
                Script.when(
                    isOpen() && task.uses(Strategy.CHALLENGES),
                    () -> gains.note(trials.bestOf(challenges()))))
        // A place that was taken as a tie may lose rows once it is polished, and show a seam only
        // then.
        .then(
            () ->
                Script.when(
                    isOpen(),
                    () ->
                        gains.movedNodes()
                            ? RefineScript.refine(task, Goal.POLISH, noise)
                                .then(polished -> setAside(polished))
                            : setAside(fit)));
  }

  private Script<Count> setAside(Fit judged) {
    return Testability.setAside(judged.quality()).peek(left -> gains.unsettled = left.nodes());
  }

  private List<TrialScript.Trial> challenges() {
    List<TrialScript.Trial> all = new ArrayList<>();
    for (int count = 0; count < mostChallenges(); count++) {
      Challenge next = CHALLENGES.get(count % CHALLENGES.size());
      all.add(own -> own.challenge(noise, next.spared(), next.flipChance()));
      if (count % 2 == 0 && gains.unsettled > 2 && task.uses(Strategy.LIFTING)) {
        all.add(own -> own.lift(fit, Selection.OPEN, Ambiguity.FLIP));
      }
    }
    return all;
  }

  private boolean isOpen() {
    return gains.unsettled > 0 && !gains.foundBetter();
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
        : Math.min(Thresholds.TESTABLE_REGION, Math.max(3 * CHALLENGES.size(), gains.unsettled));
  }
}
