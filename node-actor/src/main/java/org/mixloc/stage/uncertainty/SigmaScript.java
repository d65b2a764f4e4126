package org.mixloc.stage.uncertainty;

import org.mixloc.linear.Tolerance;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Strategy;
import org.mixloc.stage.Task;
import org.mixloc.stage.bias.BiasEvidence;
import org.mixloc.stage.bias.BiasSelection;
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

  /** What is left where a mode may be very soft. */
  private static final double SOFT_ENERGY_LEFT = 1e-5;

  /**
   * Between anchors that are everywhere, this share of the energy holds no mode that stands out.
   */
  private static final double SHARE_LEFT = 1e-3;

  /**
   * The work is nodes times samples. An island spends this much, within these bounds on the
   * samples.
   */
  private static final int NODE_SAMPLES = 48_000;

  private static final int LEAST_SAMPLES = 3;
  private static final int MOST_SAMPLES = 16;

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
    int columns = fit.isCutShort() ? 1 : samples(task);
    boolean biased = BiasSelection.isSought(task, fit);
    int first = biased ? BiasEvidence.COLUMNS : 0;
    Tolerance tolerance = tolerance(task, fit, iterations);
    return Script.ask(new SigmaSteps.Perturb(biased, BiasEvidence.Units.of(task, fit), columns))
        .then(
            held ->
                LinearResponse.solveForForces(first + columns, task.preconditioner(), tolerance)
                    .then(
                        summary ->
                            conclude(task, fit, held, first + columns, summary.isConverged())));
  }

  private static Script<Predicted> conclude(
      Task task, Fit fit, BiasEvidence held, int columns, boolean solved) {
    Fit ended = solved ? fit : fit.cutShort();
    if (!BiasSelection.isSought(task, fit)) {
      return take(task, fit, 0, columns, BiasEvidence.Covariance.NONE)
          .map(unused -> new Predicted(ended, false));
    }
    return Script.ask(new BiasEvidence.Eliminate())
        .map(taken -> new BiasSelection(task, fit, held.plus(taken)))
        .then(
            biases ->
                take(task, fit, BiasEvidence.COLUMNS, columns, biases.allowance())
                    .map(unused -> new Predicted(ended, solved && biases.wantsChange())));
  }

  /**
   * Where anchors are near, most of a node's variance is its own block's, and half the samples do
   * as well.
   */
  static int samples(Task task) {
    int count =
        Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, NODE_SAMPLES / task.island().size()));
    return task.isWellAnchored() ? count : 2 * count;
  }

  /**
   * The gain all but stops before a solve comes to a very soft mode, so it runs on wherever one may
   * be.
   */
  private static Tolerance tolerance(Task task, Fit fit, int iterations) {
    boolean stiff =
        fit.rows().isPlentiful()
            && !task.isSparse()
            && (task.isWellAnchored() || task.uses(Strategy.COARSE_CORRECTION));
    return new Tolerance(
        stiff && task.isWellAnchored() ? SHARE_LEFT : 1e-12,
        stiff ? ENERGY_LEFT : SOFT_ENERGY_LEFT,
        iterations);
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
