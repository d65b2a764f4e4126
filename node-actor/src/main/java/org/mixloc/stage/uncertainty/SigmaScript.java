package org.mixloc.stage.uncertainty;

import org.mixloc.linear.Tolerance;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.bias.BiasEvidence;
import org.mixloc.stage.bias.BiasModel;
import org.mixloc.stage.datum.Gauge;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.LinearResponse;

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

  /**
   * Among few rows a mode can be so soft that the gain all but stops before the solve comes to it.
   */
  private static final double SPARSE_ENERGY_LEFT = 1e-5;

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
    int columns =
        task.isBroad() || fit.isCutShort() ? 3 : task.island().size() <= FEW_NODES ? 32 : 8;
    double relative = task.isSmall() ? 0 : task.isBroad() ? SHARE_LEFT * 100 : SHARE_LEFT / 10;
    boolean biased = BiasModel.isSought(task, fit);
    int first = biased ? BiasEvidence.COLUMNS : 0;
    Tolerance tolerance =
        new Tolerance(
            relative,
            task.isSparse() || !fit.rows().isPlentiful() ? SPARSE_ENERGY_LEFT : ENERGY_LEFT,
            iterations);
    return Script.ask(new SigmaSteps.Perturb(biased, BiasEvidence.Units.of(task, fit), columns))
        .then(
            held ->
                LinearResponse.solveForForces(first + columns, task.preconditioner(), tolerance)
                    .then(
                        summary ->
                            (biased
                                    ? Script.ask(new BiasEvidence.Eliminate()).map(held::plus)
                                    : Script.done(held))
                                .then(
                                    evidence ->
                                        take(
                                                task,
                                                fit,
                                                first,
                                                first + columns,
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

  private static Script<Nothing> take(
      Task task, Fit fit, int firstSample, int columns, BiasEvidence.Covariance biases) {
    return Gauge.of(task)
        .then(gauge -> gauge.drifts())
        .then(
            drifts ->
                Script.when(
                        task.census().hasFrames(),
                        () ->
                            Script.ask(new FrameSigmas.ShowErrors(drifts))
                                .thenAsk(
                                    new FrameSigmas.Take(
                                        fit.noise().weighting(true),
                                        columns,
                                        firstSample,
                                        biases,
                                        drifts)))
                    .thenAsk(new SigmaSteps.TakeSigma(firstSample, biases, drifts)));
  }
}
