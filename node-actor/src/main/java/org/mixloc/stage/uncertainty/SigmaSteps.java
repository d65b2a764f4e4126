package org.mixloc.stage.uncertainty;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.mixloc.geometry.Moments;
import org.mixloc.linear.KrylovNode;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Sum;
import org.mixloc.stage.bias.BiasEvidence;
import org.mixloc.stage.bias.BiasScript;
import org.mixloc.stage.refine.AnchorPlane;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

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

  /** A motion of the whole shape; as a sum over a sample's errors x, Σ x, Σ p × x and Σ p · x. */
  record Drift(Point shift, Point turn, double swell) {
    Drift plus(Drift other) {
      return new Drift(shift.plus(other.shift), turn.plus(other.turn), swell + other.swell);
    }

    Point at(Point position) {
      return shift.plus(turn.cross(position)).plus(position.times(swell));
    }
  }

  record Drifts(Moments shape, List<Drift> bySample) implements Sum<Drifts> {
    @Override
    public Drifts plus(Drifts other) {
      if (bySample.isEmpty() || other.bySample.isEmpty()) {
        return bySample.isEmpty() ? other : this;
      }
      return new Drifts(
          shape.plus(other.shape),
          IntStream.range(0, bySample.size())
              .mapToObj(sample -> bySample.get(sample).plus(other.bySample.get(sample)))
              .toList());
    }
  }

  record SumDrifts() implements AutoStep<Drifts> {
    @Override
    public Drifts take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      Point at = node.at();
      return new Drifts(
          Moments.of(List.of(at)),
          IntStream.range(0, krylov.columns())
              .mapToObj(krylov::solution)
              .map(error -> new Drift(error, at.cross(error), at.dot(error)))
              .toList());
    }

    @Override
    public Drifts none() {
      return new Drifts(Moments.NONE, List.of());
    }
  }

  /** Takes the sigma from the solutions, less each one's drift if there are any. */
  record TakeSigma(int firstSample, BiasEvidence.Covariance biases, List<Drift> drifts)
      implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (!node.estimate().isMovable()) {
        return;
      }
      KrylovNode krylov = KrylovNode.of(node);
      double sampled = 0;
      for (int column = firstSample; column < krylov.columns(); column++) {
        Point caused = withoutDrift(krylov.causedByNeighbours(column), column, node);
        sampled += caused.dot(caused) / (krylov.columns() - firstSample);
      }
      double shared =
          firstSample == 0
              ? 0
              : biases.ofMoves(
                  withoutDrift(krylov.solution(0), 0, node),
                  withoutDrift(krylov.solution(1), 1, node));
      NormalEquations equations = NormalEquations.of(node);
      double exact = equations.ownVariance();
      double sigma = exact > 0 ? Math.sqrt(exact + sampled + shared) : Double.POSITIVE_INFINITY;
      AnchorPlane plane = equations.planeForSigma();
      node.assessment().predictError(plane == null ? sigma : plane.widen(sigma, node.at()));
      KrylovNode.leave(node);
    }

    private Point withoutDrift(Point error, int column, NodeState node) {
      return drifts.isEmpty() ? error : error.minus(drifts.get(column).at(node.at()));
    }
  }
}
