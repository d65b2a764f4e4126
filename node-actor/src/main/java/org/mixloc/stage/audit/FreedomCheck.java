package org.mixloc.stage.audit;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.Tolerance;
import org.mixloc.network.Point;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.stage.refine.LinearResponse;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.stage.trial.Selection;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * Finds the open nodes that can move without any row noticing. They get a random jolt, and
 * conjugate gradients undo as much of it as the readings feel; what is left is free.
 */
final class FreedomCheck {
  private static final int JOLTS = 2;

  /** These solves look for null vectors, so they run until rounding stops them. */
  private static final double EXACT = 1e-22;

  private static final int LEAST_ITERATIONS = 50;
  private static final int MAX_ITERATIONS = 3_000;

  /** Counts the open nodes whose sigma is small enough for them to be localized. */
  record Qualify() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return node.assessment().isOpen() && !node.assessment().isTooWeak(node.estimate());
    }
  }

  /** Movable nodes send their jolts. */
  record Jolt() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isMovable()) {
        out.broadcast(jolts(node));
      }
      out.stayAwake();
    }
  }

  /** Multiplies them by the rows. */
  record Feel() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      NormalEquations equations = NormalEquations.of(node);
      if (equations.isEngaged()) {
        equations.undamp();
        equations.scatter(jolts(node), mail, out);
      }
    }
  }

  /**
   * A jolt that is undone proves a node held. One that is left shows it free only if the solve
   * ended.
   */
  record Judge(boolean solved, double inflation) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      if (!node.estimate().isMovable()) {
        return false;
      }
      boolean before = node.assessment().isApart();
      double[] jolts = jolts(node);
      KrylovNode krylov = KrylovNode.of(node);
      if (IntStream.range(0, JOLTS)
          .allMatch(
              column ->
                  Point.at(jolts, column * node.estimate().width())
                          .distance(krylov.solution(column))
                      < Thresholds.FREE_SHARE)) {
        node.assessment().findHeld();
      } else if (solved) {
        node.assessment().findFree();
      } else {
        node.assessment().findUndecided();
      }
      node.assessment().weigh(node.estimate(), inflation);
      return node.assessment().isApart() && !before;
    }
  }

  private FreedomCheck() {}

  /**
   * Counts the nodes that are found loose for the first time, at a noise of so many times the
   * promised. Where all are too weak anyway the solve can only name another cause, and is kept
   * short.
   */
  static Script<Count> run(TrialScript trials, NoiseEstimate noise, double inflation) {
    return Script.ask(new Qualify())
        .then(
            strong ->
                lineariseOpenNodes(trials, noise)
                    .map(
                        tolerance ->
                            strong.nodes() > 0
                                ? tolerance
                                : new Tolerance(EXACT, 0, LEAST_ITERATIONS)))
        .then(tolerance -> jolt(tolerance, inflation))
        .then(freed -> trials.abandon().map(unused -> freed));
  }

  static Script<Count> jolt(Tolerance tolerance, double inflation) {
    return Script.ask(new Jolt())
        .thenAsk(new Feel())
        .then(() -> LinearResponse.solveSingular(JOLTS, tolerance))
        .then(summary -> Script.ask(new Judge(summary.isConverged(), inflation)));
  }

  /**
   * Frees the open nodes in a trial and linearises, and gives a tolerance that suits their number.
   */
  static Script<Tolerance> lineariseOpenNodes(TrialScript trials, NoiseEstimate noise) {
    return trials
        .enter(Selection.OPEN_IN_PLACE, 0)
        .then(
            open ->
                LinearResponse.lineariseAt(noise)
                    .map(
                        unused ->
                            new Tolerance(
                                EXACT,
                                0,
                                Math.min(MAX_ITERATIONS, LEAST_ITERATIONS + 15 * open.nodes()))));
  }

  private static double[] jolts(NodeState node) {
    int width = node.estimate().width();
    double[] jolts = new double[width * JOLTS];
    SplittableRandom random = node.setup().random(4);
    for (int column = 0; column < JOLTS && node.estimate().isMovable(); column++) {
      node.estimate()
          .held()
          .free(Mixer.inCube(random, node.dimension()))
          .copyTo(jolts, width * column);
    }
    return jolts;
  }
}
