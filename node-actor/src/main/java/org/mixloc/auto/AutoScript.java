package org.mixloc.auto;

import java.util.function.BiFunction;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.WordCodec;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.stage.Census;
import org.mixloc.stage.SideHint;
import org.mixloc.stage.Task;
import org.mixloc.stage.audit.AuditScript;
import org.mixloc.stage.conclude.ConcludeScript;
import org.mixloc.stage.polish.PolishScript;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.stage.start.StartScript;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.stage.uncertainty.SigmaScript;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

/** The stages of {@code auto}, in order. Each goes from one {@link Milestone} to the next. */
public final class AutoScript {
  /** An audit that finds a better fit is repeated, at most this often. */
  private static final int MAX_AUDITS = 4;

  private final Island island;
  private final SideHint side;

  public AutoScript(Island island, SideHint side) {
    this.island = island;
    this.side = side;
  }

  /** The whole method, on nodes that hold only their rows. */
  public Script<Conclusion> run() {
    return start().then(milestone -> pass(milestone));
  }

  /** The whole method, on nodes of which all but {@code unplaced} hold a guess. */
  public Script<Conclusion> runFromGuesses(int unplaced) {
    return start((task, trials) -> StartScript.fromGuesses(task, trials, unplaced))
        .then(milestone -> pass(milestone));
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
    return start(StartScript::run);
  }

  private Script<Milestone> start(BiFunction<Task, TrialScript, Script<Fit>> way) {
    return Script.ask(new Census.Take())
        .then(
            census -> {
              Task task = new Task(island, census, side);
              TrialScript trials = new TrialScript(task, 0);
              return way.apply(task, trials)
                  .map(
                      fit ->
                          new Milestone(
                              Milestone.Stage.POLISH, census, fit, trials.count(), MAX_AUDITS));
            });
  }

  /**
   * Makes again what the next stage needs of the last one's workspaces, on nodes that lost them.
   */
  Script<Nothing> restore(Milestone at) {
    return Script.when(
        at.next() == Milestone.Stage.SIGMA,
        () -> Script.ask(new Show()).then(() -> RefineScript.lineariseAt(at.fit().noise())));
  }

  /** One stage. After the last there is nothing left but to conclude. */
  Script<Milestone> advance(Milestone at) {
    Task task = new Task(island, at.census(), side);
    return switch (at.next()) {
      case POLISH ->
          PolishScript.run(task, at.fit().noise()).map(fit -> at.then(Milestone.Stage.SIGMA, fit));
      case SIGMA ->
          SigmaScript.run(task, at.fit())
              .map(
                  fit ->
                      at.then(
                          at.auditsLeft() > 0 ? Milestone.Stage.AUDIT : Milestone.Stage.CONCLUDE,
                          fit));
      case AUDIT -> audit(task, at);
      case CONCLUDE -> Script.done(at);
    };
  }

  Script<Conclusion> finish(Milestone at) {
    return at.next() == Milestone.Stage.CONCLUDE
        ? ConcludeScript.run(new Task(island, at.census(), side), at.fit())
        : advance(at).then(next -> pass(next));
  }

  private Script<Conclusion> pass(Milestone at) {
    island.journal().reach(at);
    return finish(at);
  }

  private static Script<Milestone> audit(Task task, Milestone at) {
    TrialScript trials = new TrialScript(task, at.trials());
    return AuditScript.run(task, trials, at.fit(), at.auditsLeft() == 1)
        .map(
            audited ->
                new Milestone(
                    audited.movedNodes() ? Milestone.Stage.POLISH : Milestone.Stage.CONCLUDE,
                    at.census(),
                    at.fit(),
                    trials.count(),
                    audited.foundBetter() ? at.auditsLeft() - 1 : 0));
  }
}
