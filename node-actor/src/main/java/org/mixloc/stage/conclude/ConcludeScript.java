package org.mixloc.stage.conclude;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Conclusion;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.state.Assessment;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Convergence;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

/** Has the nodes hand in their outcomes. */
public final class ConcludeScript {
  /** Gives the verdict, and the rows that the final weighting rejects. */
  record Conclude(Weighting weighting, Convergence convergence) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.neighbours().read(mail);
      Residuals residuals = node.residuals(weighting);
      Readings rows = node.setup().rows();
      List<Outcome.Rejection> rejected = new ArrayList<>(0);
      for (int row = 0; row < rows.size(); row++) {
        if (residuals.isOutlier(row)) {
          rejected.add(
              new Outcome.Rejection(
                  rows.kind(row),
                  rows.to(row),
                  rows.to2(row),
                  rows.line(row),
                  residuals.error(row)));
        }
      }
      Assessment assessment = node.assessment();
      out.conclude(
          new Outcome(
              node.setup().self(),
              assessment.verdict(node.estimate(), convergence),
              node.at(),
              assessment.sigma(),
              List.copyOf(rejected)));
    }
  }

  private ConcludeScript() {}

  public static Script<Conclusion> run(Task task, Fit fit) {
    task.journal().phase("verdict");
    return Script.ask(new Show())
        .thenAsk(new Conclude(fit.noise().weighting(true), fit.convergence()))
        .map(unused -> new Conclusion(NoiseReport.of(task, fit), ""));
  }
}
