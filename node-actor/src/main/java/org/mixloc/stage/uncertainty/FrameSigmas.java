package org.mixloc.stage.uncertainty;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.FrameErrors;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.Velocity;
import org.mixloc.linear.KrylovNode;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NumberForm;
import org.mixloc.protocol.Outbox;
import org.mixloc.stage.bias.BiasEvidence;
import org.mixloc.stage.refine.DiagonalBlock;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/** Gives each frame its sigma, from the samples of the positions' errors that were just solved. */
final class FrameSigmas {
  private FrameSigmas() {}

  /** A frame turns with the errors of the nodes that it sights, so each shows its own. */
  record ShowErrors(List<Velocity> drifts) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isMovable()) {
        double[] errors = errors(node, drifts);
        NumberForm.shorten(errors);
        out.broadcast(errors);
      }
    }
  }

  record Take(
      Weighting weighting,
      int columns,
      int firstSample,
      BiasEvidence.Covariance biases,
      List<Velocity> drifts)
      implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      boolean body = node.estimate().scalars().body() != null;
      if (!(body || node.factors().isFramed()) || !node.estimate().isKnown()) {
        return;
      }
      double[] own = node.estimate().isMovable() ? errors(node, drifts) : new double[0];
      Point[][] shifts = new Point[columns][mail.degree()];
      for (int column = 0; column < columns; column++) {
        for (int slot = 0; slot < mail.degree(); slot++) {
          shifts[column][slot] = error(mail.from(slot), column).minus(error(own, column));
        }
      }
      FrameErrors errors = new FrameErrors(node.residuals(weighting), shifts);
      int frames = node.factors().frames().count();
      double[] sigmas = new double[frames + (body ? 1 : 0)];
      Arrays.setAll(
          sigmas,
          frame -> Math.sqrt(frame < frames ? variance(errors, frame) : varianceOfBody(node)));
      node.assessment().predictFrames(sigmas);
    }

    /** A body's turn is among the unknowns of the samples. */
    private double varianceOfBody(NodeState node) {
      KrylovNode krylov = KrylovNode.of(node);
      Scalars held = node.estimate().scalars();
      if (!krylov.isSolving()) {
        return Double.NaN;
      }
      Point[] turns = new Point[columns];
      for (int column = 0; column < columns; column++) {
        double[] block =
            column < firstSample ? krylov.block(column) : krylov.blockCausedByNeighbours(column);
        turns[column] =
            held.turnIn(block, block.length)
                .minus(drifts.isEmpty() ? Point.ZERO : drifts.get(column).turn());
      }
      return DiagonalBlock.of(node).ownTurnVariance()
          + Arrays.stream(turns)
              .skip(firstSample)
              .mapToDouble(turn -> turn.dot(turn))
              .average()
              .orElse(0)
          + (firstSample == 0 ? 0 : Symmetric3.trace(biases.ofMoves(turns[0], turns[1]), 3));
    }

    private double variance(FrameErrors errors, int frame) {
      double variance = errors.ownVariance(frame);
      for (int column = firstSample; column < columns; column++) {
        Point turn = errors.turn(frame, column);
        variance += turn.dot(turn) / (columns - firstSample);
      }
      return firstSample == 0
          ? variance
          : variance
              + Symmetric3.trace(biases.ofMoves(errors.turn(frame, 0), errors.turn(frame, 1)), 3);
    }
  }

  private static double[] errors(NodeState node, List<Velocity> drifts) {
    KrylovNode krylov = KrylovNode.of(node);
    double[] errors = new double[3 * krylov.columns()];
    for (int column = 0; column < krylov.columns(); column++) {
      SigmaSteps.withoutDrift(krylov.solution(column), drifts, column, node)
          .copyTo(errors, 3 * column);
    }
    return errors;
  }

  /** A node that does not move has none. */
  private static Point error(double @Nullable [] errors, int column) {
    return errors == null || errors.length == 0 ? Point.ZERO : Point.at(errors, 3 * column);
  }
}
