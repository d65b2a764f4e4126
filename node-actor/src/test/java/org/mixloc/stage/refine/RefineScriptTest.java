package org.mixloc.stage.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.factor.Weighting;
import org.mixloc.linear.ResidualSums;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.ScriptCursor;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.stage.Task;
import org.mixloc.state.Convergence;

class RefineScriptTest {
  private static final NoiseEstimate NOISE = NoiseEstimate.assumed(10, true);

  @Test
  void aPolishComesBackFromADisturbedStart() {
    Network network = Lockstep.network("noise=0");
    Lockstep nodes = new Lockstep(network);
    Task task = nodes.placedAt(node -> Mixer.inCube(new SplittableRandom(node), 3).times(0.05));

    Fit fit = nodes.run(RefineScript.refine(task, Goal.POLISH, NOISE));

    assertThat(fit.convergence()).isEqualTo(Convergence.SETTLED);
    assertThat(IntStream.range(0, network.size()))
        .allMatch(node -> nodes.state(node).at().distance(network.truth(node)) < 1e-8);
  }

  @Test
  void aBlockWithAnExtraFindsEachRadiosOffset() {
    Network exact = Lockstep.network("noise=0 kinds=distance degree=26");
    IntToDoubleFunction offset = node -> 0.01 * (node % 5);
    NetworkBuilder biased = Network.builder(3);
    for (int node = 0; node < exact.size(); node++) {
      biased.truth(exact.id(node), exact.truth(node));
      if (exact.anchor(node) != null) {
        biased.anchor(exact.id(node), exact.anchor(node));
      }
      for (int other : exact.links().neighbours(node)) {
        double range =
            exact.truth(node).distance(exact.truth(other))
                + (offset.applyAsDouble(node) + offset.applyAsDouble(other)) / 2;
        biased.distance(exact.id(node), exact.id(other), range, 0.1);
      }
    }
    Lockstep nodes = new Lockstep(biased.build());
    Task task = nodes.placedAt(node -> Point.ZERO);
    IntStream.range(0, exact.size())
        .forEach(
            node -> nodes.state(node).estimate().widen(Scalars.NONE.with(Scalars.RANGE_OFFSET)));

    nodes.run(RefineScript.refine(task, Goal.POLISH, NOISE.with(new RangeCorrection(0, 0, 100))));

    for (int node = 0; node < exact.size(); node++) {
      assertThat(nodes.state(node).estimate().scalars().values())
          .containsExactly(new double[] {offset.applyAsDouble(node)}, within(1e-5));
      assertThat(nodes.state(node).at().distance(exact.truth(node))).isLessThan(1e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({"50, MOVING", "1e-12, SETTLED"})
  void runawayDampingIsSettledOnlyIfAnUndampedStepPromisesNothing(
      double promised, Convergence expected) {
    assertThat(polishAgainst(promised, true)).isEqualTo(expected);
  }

  @Test
  void aLastSolveThatRanOutOfIterationsCutsTheFitShort() {
    assertThat(polishAgainst(50, false)).isEqualTo(Convergence.CUT_SHORT);
  }

  /** Plays nodes whose every step raises the cost, and whose linear solves may never end. */
  private static Convergence polishAgainst(double promised, boolean solvesEnd) {
    Task task = new Lockstep(Lockstep.network("noise=0")).placedAt(node -> Point.ZERO);
    ScriptCursor<Fit> cursor =
        new ScriptCursor<>(RefineScript.refine(task, Goal.POLISH, NOISE, noise -> NOISE));
    double[] none = new double[Weighting.GROUPS];
    double share = 0;
    double residual = promised;
    double alpha = 0;
    for (Step<?, ?> step = cursor.step(); step != null; step = cursor.step()) {
      share = step instanceof RefineSteps.Move move ? move.share() : share;
      if (step instanceof RefineSteps.Linearise) {
        cursor.resume(new RowSums(100 + 10 * share, 30, 0, 10, none, none, none, 0, 0, 0, 0));
      } else if (step instanceof RefineSteps.Open) {
        residual = promised;
        alpha = 0;
        cursor.resume(new RefineSteps.Opened(sums(residual), 0, 0, 10));
      } else if (step.none() instanceof ResidualSums) {
        // With r · z rising like this, each iteration gains more than the one before.
        residual = solvesEnd ? 0 : 1.01 * residual;
        alpha = 1;
        cursor.resume(sums(residual));
      } else if (step.none() instanceof Nothing || step instanceof RefineSteps.Move) {
        cursor.resume(step.none());
      } else {
        cursor.resume(
            (Reduction<?>)
                WordCodec.decode(
                    step.none().getClass(), new double[] {1, residual * (1 + 1.01 * alpha), 0, 0}));
      }
      task.journal().countRound();
    }
    return cursor.result().convergence();
  }

  private static ResidualSums sums(double energy) {
    return new ResidualSums(new double[] {energy});
  }
}
