package org.mixloc.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.network.Network;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

class ConjugateGradientsTest {
  private static final Network NETWORK = Lockstep.network("nodes=30 degree=4");

  /** A graph Laplacian plus a multiple of the identity, on every word of a block. */
  private static final class Springs implements Operator {
    private final double shift;
    private double[] product;

    Springs(double shift) {
      this.shift = shift;
    }

    @Override
    public double[] scatter(double[] own, Inbox mail, Outbox out) {
      product = new double[own.length];
      Arrays.setAll(
          product,
          word ->
              shift * own[word]
                  + IntStream.range(0, mail.degree())
                      .mapToDouble(slot -> own[word] - mail.from(slot)[word])
                      .sum());
      out.stayAwake();
      return new double[] {
        IntStream.range(0, own.length).mapToDouble(word -> own[word] * product[word]).sum()
      };
    }

    @Override
    public double[] gather(Inbox mail, Outbox out) {
      return product;
    }
  }

  private record Open(int width, double shift) implements AutoStep<ResidualSums> {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      double[] identity = new double[SymmetricBlock.size(width)];
      IntStream.concat(
              IntStream.of(0, 3, 5),
              IntStream.range(3, width).map(row -> SymmetricBlock.entry(row, row)))
          .forEach(entry -> identity[entry] = 1);
      return KrylovNode.of(node)
          .open(new Springs(shift), width, right(node.setup().self(), width), identity, out);
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  private final Lockstep nodes = new Lockstep(NETWORK);

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7})
  void solvesForBlocksOfAnyWidth(int width) {
    assertThat(solve(width, 0.5, 200).termination()).isEqualTo(SolveSummary.Termination.CONVERGED);

    for (int node = 0; node < NETWORK.size(); node++) {
      double[] own = KrylovNode.of(nodes.state(node)).block(0);
      for (int word = 0; word < width; word++) {
        double product = 0.5 * own[word];
        for (int other : NETWORK.links().neighbours(node)) {
          product += own[word] - KrylovNode.of(nodes.state(other)).block(0)[word];
        }
        assertThat(product).isCloseTo(right(node, width)[word], within(1e-8));
      }
    }
  }

  @Test
  void saysThatItRanOutOfIterations() {
    assertThat(solve(3, 0.5, 4))
        .extracting(SolveSummary::termination, SolveSummary::iterations)
        .containsExactly(SolveSummary.Termination.ITERATION_LIMIT, 4);
  }

  @Test
  void saysThatTheMatrixIsNotPositive() {
    assertThat(solve(3, -20, 200).termination()).isEqualTo(SolveSummary.Termination.BREAKDOWN);
  }

  private SolveSummary solve(int width, double shift, int limit) {
    return nodes.run(
        Script.ask(new Open(width, shift))
            .then(
                opened ->
                    ConjugateGradients.solve(
                        opened, 1, Preconditioner.BLOCK_JACOBI, new Tolerance(1e-20, 0, limit))));
  }

  private static double[] right(int node, int width) {
    return new SplittableRandom(node).doubles(width).toArray();
  }
}
