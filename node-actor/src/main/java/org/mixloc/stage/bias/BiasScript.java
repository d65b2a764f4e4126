package org.mixloc.stage.bias;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.mixloc.factor.BiasModel;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.geometry.Elementary;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.Tolerance;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.Task;
import org.mixloc.stage.errors.ErrorScript;
import org.mixloc.stage.refine.DiagonalBlock;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.Goal;
import org.mixloc.stage.refine.LinearResponse;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.stage.refine.RefineScript;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Fallback;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * Fits the ranges' bias. A shared bias is an unknown of the coordinator, which takes Newton steps
 * in it with all the nodes' unknowns eliminated. A radio's own offset is a scalar in its node's
 * block.
 */
public final class BiasScript {
  private static final int MAX_STEPS = 12;

  /** A step that gains less than this in χ² moves no node by a twentieth of its sigma. */
  private static final double LAST_GAIN = 1e-3;

  private static final Tolerance TOLERANCE = new Tolerance(1e-7, 1e-3, 2_000);

  /** Sends the forces of the biases' columns. */
  record Press(BiasEvidence.Units units) implements AutoStep<BiasEvidence> {
    @Override
    public BiasEvidence take(NodeState node, Inbox mail, Outbox out) {
      return press(node, units, 0, () -> 0, out);
    }

    @Override
    public BiasEvidence none() {
      return BiasEvidence.NONE;
    }
  }

  /** The nodes give way to this change of the biases. */
  record GiveWay(Biases change) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      if (krylov.isSolving()) {
        node.estimate().move(node.estimate().save(), krylov.block(0), Point.ZERO, -change.offset());
        node.estimate().move(node.estimate().save(), krylov.block(1), Point.ZERO, -change.scale());
      }
    }
  }

  /** Gives every radio an offset of its own. */
  record AddOffsets() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().widen(node.estimate().scalars().with(Scalars.RANGE_OFFSET));
    }
  }

  /**
   * What the radios made of their offsets.
   *
   * @param price in χ², of the freedom that they had (Occam's factor)
   * @param squares the sum of their squares
   * @param unknowns how many of them the data decided, rather than the prior
   */
  record Offsets(double price, double squares, double unknowns) implements Reduction<Offsets> {
    @Override
    public Offsets plus(Offsets other) {
      return new Offsets(price + other.price, squares + other.squares, unknowns + other.unknowns);
    }
  }

  record SumOffsets() implements AutoStep<Offsets> {
    @Override
    public Offsets take(NodeState node, Inbox mail, Outbox out) {
      double share = DiagonalBlock.of(node).priorShare(0);
      double offset = node.estimate().scalars().values()[0];
      return new Offsets(-Elementary.log(share), offset * offset, 1 - share);
    }

    @Override
    public Offsets none() {
      return new Offsets(0, 0, 0);
    }
  }

  private BiasScript() {}

  /** Sends the forces of the biases' columns, and of so many more with errors that are drawn. */
  public static BiasEvidence press(
      NodeState node, BiasEvidence.Units units, int drawn, DoubleSupplier draw, Outbox out) {
    NormalEquations equations = NormalEquations.of(node);
    if (!equations.isEngaged()) {
      return BiasEvidence.NONE;
    }
    List<double[]> columns =
        List.of(
            new double[equations.jacobian().equations()],
            new double[equations.jacobian().equations()]);
    BiasEvidence held = BiasEvidence.write(node, units, columns.get(0), columns.get(1));
    equations.perturb(columns, drawn, draw, out);
    return held;
  }

  /**
   * Whether to try an offset for each radio: if asked, or if the ranges fit worse than was
   * promised.
   */
  public static boolean wantsRadios(Task task, Fit fit) {
    BiasChoice choice = task.options().bias();
    return BiasSelection.isSought(task, fit)
        && fit.noise().bias().radioSigma() == 0
        && (choice == BiasChoice.RADIO || (choice == BiasChoice.AUTO && !fit.isAsPromised()));
  }

  /** From a polished fit to one with the shared biases that the data show. */
  public static Script<Fit> fitShared(Task task, Fit fit) {
    task.journal().phase("bias");
    return LinearResponse.relinearise(fit.noise()).then(() -> step(task, fit, 0));
  }

  /** Fits an offset for each radio, and keeps those if they were asked for or are evident. */
  public static Script<Fit> tryRadios(Task task, Fit fit) {
    task.journal().phase("bias");
    // The noise has swallowed any such offsets, so its size is the first guess of theirs.
    NoiseEstimate noise = withRadios(fit.noise(), fit.rows().rangeSigma());
    return Script.ask(new Fallback.Keep())
        .thenAsk(new AddOffsets())
        .then(() -> RefineScript.refine(task, Goal.COMPARE, noise, unused -> noise))
        .then(
            tried ->
                Script.ask(new SumOffsets())
                    .then(
                        offsets -> {
                          boolean keep =
                              task.options().bias() == BiasChoice.RADIO
                                  || fit.rows().cost() - tried.rows().cost() - offsets.price()
                                      > Thresholds.BIAS_EVIDENCE;
                          return keep
                              ? RefineScript.refine(
                                  task,
                                  Goal.POLISH,
                                  withRadios(
                                      noise,
                                      Math.max(
                                          noise.bias().radioSigma(),
                                          Math.sqrt(offsets.squares() / (1 + offsets.unknowns())))))
                              : Script.ask(new Fallback.Return())
                                  .then(() -> LinearResponse.relinearise(fit.noise()))
                                  .map(unused -> fit);
                        }));
  }

  private static NoiseEstimate withRadios(NoiseEstimate noise, double spread) {
    return noise.with(new RangeCorrection(noise.bias().offset(), noise.bias().share(), spread));
  }

  /** A solve that does not end gives no step, and the fit then counts as cut short. */
  private static Script<Fit> step(Task task, Fit fit, int steps) {
    BiasEvidence.Units units = BiasEvidence.Units.of(task, fit);
    return Script.ask(new Press(units))
        .then(
            held ->
                LinearResponse.solveForForces(
                        BiasEvidence.COLUMNS, task.preconditioner(), TOLERANCE)
                    .then(
                        summary ->
                            !summary.isConverged()
                                ? Script.done(fit.cutShort())
                                : Script.ask(new BiasEvidence.Eliminate())
                                    .then(taken -> advance(task, fit, held.plus(taken), steps))));
  }

  private static Script<Fit> advance(Task task, Fit fit, BiasEvidence evidence, int steps) {
    BiasSelection selection = new BiasSelection(task, fit, evidence);
    BiasModel now = selection.present();
    BiasModel model = selection.next();
    Biases change = selection.change(model);
    RangeCorrection bias = selection.after(change);
    if (steps == MAX_STEPS || (model.equals(now) && selection.gain() < LAST_GAIN) || bias == null) {
      return Script.done(fit);
    }
    NoiseEstimate noise = fit.noise().with(bias);
    return Script.ask(new GiveWay(change))
        .then(() -> RefineScript.refine(task, Goal.ANNEAL, noise))
        .then(rough -> model.equals(now) ? Script.done(rough) : ErrorScript.learn(task, rough))
        .then(rough -> RefineScript.refine(task, Goal.POLISH, rough.noise()))
        .then(next -> step(task, next, steps + 1));
  }
}
