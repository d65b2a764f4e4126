package org.mixloc.auto;

import java.util.List;
import java.util.function.BiFunction;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.WordCodec;
import org.mixloc.scope.AnchorFinding;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.Census;
import org.mixloc.stage.Task;
import org.mixloc.stage.anchors.AnchorScript;
import org.mixloc.stage.audit.AuditScript;
import org.mixloc.stage.bias.BiasScript;
import org.mixloc.stage.conclude.ConcludeScript;
import org.mixloc.stage.polish.PolishScript;
import org.mixloc.stage.pose.PoseStart;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.LinearResponse;
import org.mixloc.stage.start.StartScript;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.stage.uncertainty.CovarianceScript;
import org.mixloc.stage.uncertainty.SigmaScript;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Verdict;

/** The stages of {@code auto}, in order. Each goes from one {@link Milestone} to the next. */
public final class AutoScript {
  private final Island island;
  private final AutoOptions options;

  public AutoScript(Island island, AutoOptions options) {
    this.island = island;
    this.options = options;
  }

  /** The whole method, on nodes that hold only their rows. */
  public Script<Conclusion> run() {
    return run(StartScript::run);
  }

  /** The whole method, on nodes of which all but {@code unplaced} hold a guess. */
  public Script<Conclusion> runFromGuesses(int unplaced) {
    return run((task, trials) -> StartScript.fromGuesses(task, trials, unplaced));
  }

  /** The rest of the method, on nodes that hold what they saved at this milestone. */
  public Script<Conclusion> resume(double[] milestone) {
    Milestone at = WordCodec.decode(Milestone.class, milestone);
    return restore(at).then(() -> finish(at));
  }

  /** The form of the words that the script and its nodes save. */
  public static String savedForm() {
    return WordCodec.describe(Milestone.class) + NodeState.savedForm();
  }

  /** The first stage, which finds the basin of the best fit. */
  Script<Milestone> start() {
    return survey().then(task -> start(task, StartScript::run));
  }

  /** All the stages, with no word to the journal between them. */
  Script<Milestone> toLastMilestone() {
    return start().then(first -> toLastMilestone(first));
  }

  private Script<Milestone> toLastMilestone(Milestone at) {
    return at.next() == Milestone.Stage.CONCLUDE
        ? Script.done(at)
        : advance(at).then(next -> toLastMilestone(next));
  }

  private Script<Task> survey() {
    return Census.open(island).map(census -> Task.of(island, census, options));
  }

  private Script<Conclusion> run(BiFunction<Task, TrialScript, Script<Fit>> way) {
    return survey()
        .then(
            task -> {
              Verdict obstacle = task.obstacle();
              return obstacle != null
                  ? ConcludeScript.refuse(obstacle)
                  : (task.hasLoneNode() ? LoneNode.solve(options) : start(task, way))
                      .then(milestone -> pass(milestone));
            });
  }

  private static Script<Milestone> start(
      Task task, BiFunction<Task, TrialScript, Script<Fit>> way) {
    return task.hasBodies()
        ? PoseStart.prepare(task)
            .then(
                poses ->
                    place(
                        poses.task(),
                        (grouped, trials) -> poses.run(() -> way.apply(grouped, trials))))
        : place(task, way);
  }

  private static Script<Milestone> place(
      Task task, BiFunction<Task, TrialScript, Script<Fit>> way) {
    TrialScript trials = new TrialScript(task, 0);
    return way.apply(task, trials)
        .map(
            fit ->
                new Milestone(
                    Milestone.Stage.POLISH,
                    task.census(),
                    fit,
                    trials.count(),
                    Milestone.Turns.ALL,
                    List.of()));
  }

  /**
   * Makes again what the next stage needs of the last one's workspaces, on nodes that lost them.
   */
  Script<Nothing> restore(Milestone at) {
    return Script.when(
        at.next() == Milestone.Stage.SIGMA || at.next() == Milestone.Stage.ANCHORS,
        () -> LinearResponse.relinearise(at.fit().noise()));
  }

  /** One stage. After the last there is nothing left but to conclude. */
  Script<Milestone> advance(Milestone at) {
    Task task = Task.of(island, at.census(), options);
    return switch (at.next()) {
      case POLISH ->
          PolishScript.run(task, at.fit().noise())
              .map(fit -> at.after(fit, true).then(Milestone.Stage.SIGMA));
      case SIGMA ->
          SigmaScript.run(task, at.fit())
              .map(
                  found ->
                      found.wantsBias() && at.left().biasFits() > 0
                          ? at.then(Milestone.Stage.BIAS)
                          : nextCheck(task, at.after(found.fit(), true)));
      case BIAS ->
          BiasScript.fitShared(task, at.fit())
              .map(
                  fit ->
                      at.after(fit, !fit.noise().bias().equals(at.fit().noise().bias()))
                          .then(Milestone.Stage.SIGMA));
      case ANCHORS ->
          AnchorScript.run(task, at.fit()).then(tested -> afterAnchors(task, at, tested));
      case RADIOS ->
          BiasScript.tryRadios(task, at.fit())
              .map(
                  fit ->
                      fit.noise().bias().radioSigma() > 0
                          ? at.after(fit, false).then(Milestone.Stage.BIAS)
                          : nextCheck(task, at.after(fit, false)));
      case AUDIT -> audit(task, at);
      case CONCLUDE -> Script.done(at);
    };
  }

  Script<Conclusion> finish(Milestone at) {
    if (at.next() != Milestone.Stage.CONCLUDE) {
      return advance(at).then(next -> pass(next));
    }
    Task task = Task.of(island, at.census(), options);
    return CovarianceScript.run(task, at.fit())
        .then(() -> ConcludeScript.run(task, at.fit(), at.mistakes()));
  }

  private Script<Conclusion> pass(Milestone at) {
    island.journal().reach(at);
    return finish(at);
  }

  /** The first of the checks that a fit with its sigmas has yet to pass. */
  private static Milestone nextCheck(Task task, Milestone at) {
    // A radio's offset looks like a small shift of an anchor, and is the likelier of the two.
    if (at.left().radioTests() > 0 && BiasScript.wantsRadios(task, at.fit())) {
      return at.then(Milestone.Stage.RADIOS);
    } else if (at.left().anchorTests() > 0) {
      return at.then(Milestone.Stage.ANCHORS);
    }
    return at.then(at.left().audits() > 0 ? Milestone.Stage.AUDIT : Milestone.Stage.CONCLUDE);
  }

  /** Nodes may have folded toward a wrong anchor, so with other anchors the start goes on. */
  private Script<Milestone> afterAnchors(Task task, Milestone at, AnchorScript.Tested tested) {
    if (tested.mistakes().isEmpty()) {
      return Script.done(nextCheck(task, at.after(at.fit(), false)));
    }
    return Script.ask(new Census.Take())
        .then(
            taken -> {
              Task mended =
                  Task.of(island, taken.with(taken.groups(), task.isWellAnchored()), options);
              TrialScript trials = new TrialScript(mended, at.trials());
              return StartScript.again(mended, trials, tested.noise())
                  .map(
                      fit ->
                          at.after(fit, true)
                              .withTrials(trials.count())
                              .withMistake(new AnchorFinding(tested.mistakes()), mended.census())
                              .then(Milestone.Stage.POLISH));
            });
  }

  private static Script<Milestone> audit(Task task, Milestone at) {
    TrialScript trials = new TrialScript(task, at.trials());
    return AuditScript.run(task, trials, at.fit(), at.left().audits() == 1)
        .map(
            audited ->
                at.after(at.fit(), audited.foundBetter())
                    .withTrials(trials.count())
                    .then(
                        audited.movedNodes() ? Milestone.Stage.POLISH : Milestone.Stage.CONCLUDE));
  }
}
