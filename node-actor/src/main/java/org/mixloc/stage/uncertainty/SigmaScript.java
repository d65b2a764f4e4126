package org.mixloc.stage.uncertainty;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mixloc.geometry.Spread;
import org.mixloc.linear.Tolerance;
import org.mixloc.network.Point;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.bias.BiasEvidence;
import org.mixloc.stage.bias.BiasModel;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.RefineScript;

/**
 * Has every node sample its error. Solving the normal equations for random perturbations of the
 * readings draws from the error's distribution. Only the part that the neighbours cause is sampled;
 * the rest is the inverse of the node's own block, which is exact (Rao–Blackwell), so a few samples
 * go far.
 */
public final class SigmaScript {
  /**
   * Every mode holds one unit of a sample's energy, so this much left means that none is missing.
   */
  private static final double ENERGY_LEFT = 0.05;

  /** In a large network a mode or two matter less, and would cost most of the iterations. */
  private static final double SHARE_LEFT = 1e-4;

  /** Up to this size many samples cost little. Beyond it they would be most of the traffic. */
  private static final int FEW_NODES = 1_000;

  private static final int MAX_ITERATIONS = 5_000;

  /** A fit with its sigmas, and whether the evidence there asks for another bias of the ranges. */
  public record Predicted(Fit fit, boolean wantsBias) {}

  private SigmaScript() {}

  /**
   * Predicts the errors at a fit whose normal equations the nodes hold. A solve that does not
   * finish misses the softest modes, which are the largest errors, so the fit then counts as cut
   * short. The same solve takes the columns of the ranges' biases, whose uncertainty is then added
   * exactly.
   */
  public static Script<Predicted> run(Task task, Fit fit) {
    return run(task, fit, MAX_ITERATIONS);
  }

  static Script<Predicted> run(Task task, Fit fit, int iterations) {
    task.journal().phase("sigma");
    boolean wellAnchored = task.isWellAnchored() && !task.isSmall();
    int columns = wellAnchored || fit.isCutShort() ? 3 : task.island().size() <= FEW_NODES ? 32 : 8;
    double relative = task.isSmall() ? 0 : wellAnchored ? SHARE_LEFT * 10 : SHARE_LEFT / 10;
    boolean biased = BiasModel.isSought(task, fit);
    int first = biased ? BiasEvidence.COLUMNS : 0;
    Tolerance tolerance = new Tolerance(relative, ENERGY_LEFT, iterations);
    return Script.ask(new SigmaSteps.Perturb(biased, BiasEvidence.Units.of(task, fit), columns))
        .then(
            held ->
                RefineScript.solveForForces(first + columns, task.preconditioner(), tolerance)
                    .then(
                        summary ->
                            (biased
                                    ? Script.ask(new BiasEvidence.Eliminate()).map(held::plus)
                                    : Script.done(held))
                                .then(
                                    evidence ->
                                        take(
                                                task,
                                                first,
                                                biased
                                                    ? BiasModel.allowance(task, fit, evidence)
                                                    : BiasEvidence.Covariance.NONE)
                                            .map(
                                                unused ->
                                                    summary.isConverged()
                                                        ? new Predicted(
                                                            fit,
                                                            BiasModel.wantsChange(
                                                                task, fit, evidence))
                                                        : new Predicted(fit.cutShort(), false)))));
  }

  private static Script<Nothing> take(Task task, int firstSample, BiasEvidence.Covariance biases) {
    return drifts(task)
        .then(drifts -> Script.ask(new SigmaSteps.TakeSigma(firstSample, biases, drifts)));
  }

  /**
   * With no anchors, an error is what remains after alignment, so each sample's own shift, turn and
   * swell are left out. About the centroid and along the principal axes these are independent.
   */
  private static Script<List<SigmaSteps.Drift>> drifts(Task task) {
    if (!task.isAnchorFree()) {
      return Script.done(List.of());
    }
    return Script.ask(new SigmaSteps.SumDrifts())
        .map(
            sums ->
                sums.bySample().stream()
                    .map(sum -> mean(task, sum, new Spread(sums.shape(), task.dimension())))
                    .toList());
  }

  private static SigmaSteps.Drift mean(Task task, SigmaSteps.Drift sum, Spread shape) {
    IntToDoubleFunction moment =
        axis ->
            axis < task.dimension() ? shape.count() * shape.extent(axis) * shape.extent(axis) : 0;
    double polar = moment.applyAsDouble(0) + moment.applyAsDouble(1) + moment.applyAsDouble(2);
    IntToDoubleFunction turn =
        axis -> {
          double inertia = polar - moment.applyAsDouble(axis);
          return inertia > 1e-12 * polar ? sum.turn().get(axis) / inertia : 0;
        };
    return new SigmaSteps.Drift(
        sum.shift().times(1.0 / shape.count()),
        new Point(turn.applyAsDouble(0), turn.applyAsDouble(1), turn.applyAsDouble(2)),
        task.census().fixesScale() ? 0 : sum.swell() / polar);
  }
}
