package org.mixloc.stage.uncertainty;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.Velocity;
import org.mixloc.linear.KrylovNode;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.stage.bias.BiasEvidence;
import org.mixloc.stage.bias.BiasScript;
import org.mixloc.stage.refine.AnchorPlane;
import org.mixloc.stage.refine.DiagonalBlock;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.PredictedError;

/** The steps that give a node its sigma. */
final class SigmaSteps {
  private SigmaSteps() {}

  /**
   * Sends the forces of the biases, if any are sought, and of so many random errors in the
   * readings.
   */
  record Perturb(boolean biased, BiasEvidence.Units units, int samples)
      implements AutoStep<BiasEvidence> {
    @Override
    public BiasEvidence take(NodeState node, Inbox mail, Outbox out) {
      SplittableRandom random = node.setup().random(3);
      DoubleSupplier draw = () -> random.nextBoolean() ? 1 : -1;
      if (biased) {
        return BiasScript.press(node, units, samples, draw, out);
      }
      NormalEquations.of(node).perturb(List.of(), samples, draw, out);
      return none();
    }

    @Override
    public BiasEvidence none() {
      return BiasEvidence.NONE;
    }
  }

  /** A column's error, less the motion of the whole island in it, if that floats. */
  static Point withoutDrift(Point error, List<Velocity> drifts, int column, NodeState node) {
    return drifts.isEmpty() ? error : error.minus(drifts.get(column).at(node.at()));
  }

  /** Takes the sigma from the solutions, less each one's drift if there are any. */
  record TakeSigma(int firstSample, BiasEvidence.Covariance biases, List<Velocity> drifts)
      implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (!node.estimate().isMovable()) {
        return;
      }
      KrylovNode krylov = KrylovNode.of(node);
      double[] sampled = new double[Symmetric3.SIZE];
      for (int column = firstSample; column < krylov.columns(); column++) {
        Point caused = withoutDrift(krylov.causedByNeighbours(column), drifts, column, node);
        Symmetric3.addSymmetrised(sampled, 1.0 / (krylov.columns() - firstSample), caused, caused);
      }
      double[] besides =
          firstSample == 0
              ? new double[Symmetric3.SIZE]
              : biases.ofMoves(
                  withoutDrift(krylov.solution(0), drifts, 0, node),
                  withoutDrift(krylov.solution(1), drifts, 1, node));
      DiagonalBlock block = DiagonalBlock.of(node);
      Covariance exact = block.ownCovariance();
      Covariance ofReadings = exact.plus(Symmetric3.covariance(sampled));
      double sigma =
          exact.trace() > 0
              ? Math.sqrt(ofReadings.trace() + Symmetric3.trace(besides, 3))
              : Double.POSITIVE_INFINITY;
      AnchorPlane plane = block.planeForSigma();
      double widened = plane == null ? sigma : plane.widen(sigma, node.at());
      if (plane != null && widened > sigma) {
        Symmetric3.addSymmetrised(
            besides,
            widened * widened - sigma * sigma,
            plane.plane().normal(),
            plane.plane().normal());
      }
      Covariance allowance = Symmetric3.covariance(besides);
      node.assessment()
          .setError(new PredictedError(widened, ofReadings.plus(allowance), allowance));
      KrylovNode.leave(node);
    }
  }
}
