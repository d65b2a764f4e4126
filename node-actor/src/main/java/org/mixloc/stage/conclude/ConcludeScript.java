package org.mixloc.stage.conclude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.factor.Frames;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Covariance;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Script;
import org.mixloc.scope.AnchorFinding;
import org.mixloc.scope.Conclusion;
import org.mixloc.stage.AnchorSupport;
import org.mixloc.stage.Task;
import org.mixloc.stage.bias.BiasSelection;
import org.mixloc.stage.refine.Fit;
import org.mixloc.state.Assessment;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Convergence;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/** Has the nodes hand in their outcomes. */
public final class ConcludeScript {
  /**
   * Gives the verdict, and the rows that the final weighting rejects. Errors are divided by {@code
   * inflation}.
   */
  record Conclude(
      Weighting weighting,
      Convergence convergence,
      boolean allRows,
      List<Verdict> doubts,
      double inflation)
      implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.neighbours().read(mail);
      Residuals residuals = node.residuals(weighting);
      Readings rows = node.setup().rows();
      List<Outcome.FittedRow> fitted = new ArrayList<>(0);
      for (int row = 0; row < rows.size(); row++) {
        // Where a node is loose, a row that does not fit may only show that the fit has not found
        // it.
        boolean rejected =
            residuals.isOutlier(row) && !node.isApart(row) && !turnsWithLooseNodes(node, row);
        if (rejected || (allRows && residuals.isActive(row))) {
          double error = residuals.error(row);
          fitted.add(
              new Outcome.FittedRow(
                  node.factors().model(row),
                  rows.to(row),
                  rows.to2(row),
                  rows.line(row),
                  error,
                  inflation * error / residuals.sigma(row),
                  rejected));
        }
      }
      Assessment assessment = node.assessment();
      doubts.forEach(assessment::doubt);
      Covariance covariance = assessment.covariance();
      out.conclude(
          new Outcome(
              node.setup().self(),
              assessment.verdict(node.estimate(), convergence),
              node.at(),
              assessment.sigma() / inflation,
              covariance == null ? null : covariance.times(1 / (inflation * inflation)),
              assessment.widening() > 1,
              List.copyOf(fitted),
              node.estimate().scalars(),
              orientations(node, residuals)));
    }

    private List<Outcome.Turned> orientations(NodeState node, Residuals residuals) {
      Frames frames = node.factors().frames();
      Readings rows = node.setup().rows();
      List<Outcome.Turned> all = new ArrayList<>(0);
      Quaternion body = node.estimate().scalars().body();
      if (body != null) {
        all.add(
            new Outcome.Turned(
                "",
                body.unit(),
                node.assessment().frameSigma(frames.count()) / inflation,
                List.of(),
                0));
      }
      for (int frame = 0; frame < frames.count(); frame++) {
        double sigma = node.assessment().frameSigma(frame) / inflation;
        if (frames.turns(frame) > 0
            && !(body != null && frame == frames.body())
            && sigma < Thresholds.FIXED_AXES) {
          List<Integer> targets =
              Arrays.stream(frames.rows(frame))
                  .filter(row -> residuals.isActive(row) && !residuals.isOutlier(row))
                  .mapToObj(rows::to)
                  .distinct()
                  .toList();
          all.add(
              new Outcome.Turned(
                  rows.setup(frames.rows(frame)[0]).name(),
                  residuals.rotation(frame).quaternion().unit(),
                  sigma,
                  targets,
                  frames.turns(frame) == 3 ? 2 : 1));
        }
      }
      return List.copyOf(all);
    }
  }

  /** Gives every free node a verdict that needs no fit. */
  record Refuse(Verdict verdict) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      out.conclude(
          new Outcome(
              node.setup().self(),
              node.isAnchor() ? Verdict.ANCHOR : verdict,
              node.estimate().anchor()));
    }
  }

  private ConcludeScript() {}

  public static Script<Conclusion> refuse(Verdict verdict) {
    return Script.ask(new Refuse(verdict)).map(unused -> Conclusion.PLAIN);
  }

  public static Script<Conclusion> run(Task task, Fit fit, List<AnchorFinding> anchors) {
    double loud = fit.relativeNoise() > Thresholds.LOUD_NOISE ? fit.relativeNoise() : 0;
    task.journal().phase("verdict");
    BiasSelection.warnIfIdle(task, fit);
    return SideCheck.run(task)
        .thenAsk(new AnchorSupport.Take())
        .then(
            support ->
                Script.ask(new Show())
                    .thenAsk(
                        new Conclude(
                            fit.noise().weighting(true),
                            fit.convergence(),
                            task.options().residuals(),
                            doubts(task, fit, support),
                            NoiseReport.inflation(task, fit))))
        .map(
            unused ->
                new Conclusion(NoiseReport.of(task, fit), fit.noise().bias(), anchors, loud, ""));
  }

  /** What speaks against the fit as a whole. */
  private static List<Verdict> doubts(Task task, Fit fit, AnchorSupport support) {
    if (support.isLacking(fit.noise().tails().share())) {
      return List.of(Verdict.ANCHORS_DISAGREE);
    } else if (support.isUnchecked(task)) {
      return List.of(Verdict.FEW_ANCHORS_LEFT);
    }
    return NoiseReport.refutesSigma(fit) ? List.of(Verdict.SIGMA_REFUTED) : List.of();
  }

  /**
   * Whether a row is of a frame that too few rows to held nodes fix, so that a loose node has
   * turned it.
   */
  private static boolean turnsWithLooseNodes(NodeState node, int row) {
    return IntStream.range(0, node.factors().frames().count())
        .mapToObj(node.factors().frames()::rows)
        .filter(frame -> Arrays.binarySearch(frame, row) >= 0)
        .anyMatch(
            frame ->
                IntStream.of(frame).anyMatch(node::isApart)
                    && IntStream.of(frame).filter(each -> !node.isApart(each)).count()
                        < node.dimension());
  }
}
