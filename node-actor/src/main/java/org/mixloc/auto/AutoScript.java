package org.mixloc.auto;

import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.stage.Census;
import org.mixloc.stage.SideHint;
import org.mixloc.stage.Task;
import org.mixloc.stage.audit.AuditScript;
import org.mixloc.stage.conclude.ConcludeScript;
import org.mixloc.stage.polish.PolishScript;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.stage.start.StartScript;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.stage.uncertainty.SigmaScript;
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
    return start().then(milestone -> finish(milestone));
  }

  /** The first stage, which finds the basin of the best fit. */
  Script<Milestone> start() {
    return Script.ask(new Census.Take())
        .then(
            census -> {
              Task task = new Task(island, census, side);
              TrialScript trials = new TrialScript(task, 0);
              return StartScript.run(task, trials)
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
        : advance(at).then(next -> finish(next));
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
