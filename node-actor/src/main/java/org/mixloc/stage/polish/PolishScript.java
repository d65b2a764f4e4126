package org.mixloc.stage.polish;

import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.Gauge;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/** Least squares without the outliers. */
public final class PolishScript {
  /** Frees the scalars that the island's kinds declare. The start takes them at their means. */
  record AddScalars(int variables) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().widen(node.estimate().scalars().with(variables));
    }
  }

  private PolishScript() {}

  public static Script<Fit> run(Task task, NoiseEstimate noise) {
    task.journal().phase("polish");
    int scalars = task.census().scalars();
    Script<NoiseEstimate> ready =
        scalars == 0
            ? Script.done(noise)
            : Script.ask(new AddScalars(scalars))
                .then(() -> RefineScript.refine(task, Goal.ANNEAL, noise))
                .map(Fit::noise);
    return ready
        .then(rough -> RefineScript.refine(task, Goal.POLISH, rough))
        .then(
            fit ->
                task.isAnchorFree()
                    ? (task.census().grounding().anchorFree()
                            ? OwnFrame.adopt(task)
                            : Gauge.adoptDatum(task))
                        .then(() -> RefineScript.refine(task, Goal.POLISH, fit.noise()))
                    : Script.done(fit));
  }
}
