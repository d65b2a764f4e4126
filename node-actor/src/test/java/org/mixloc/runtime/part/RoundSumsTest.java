package org.mixloc.runtime.part;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Reduction;

class RoundSumsTest {
  private static final int NODES = 200;

  private record Total(double value) implements Reduction<Total> {
    @Override
    public Total plus(Total other) {
      return new Total(value + other.value);
    }
  }

  private final RoundSums sums = new RoundSums();

  @Test
  void eachIslandGetsTheSharesOfItsOwnNodesOnce() {
    IntStream.range(0, 140).forEach(node -> sums.put(node / 7 % 2, node, Count.of(node != 0)));
    assertThat(sums.take()).isEqualTo(Map.of(0, new Count(69), 1, new Count(70)));
    assertThat(sums.take()).isEmpty();
  }

  @Test
  void anIslandGetsTheSameBitsWhetherOrNotTheOthersGiveShares() {
    double[] values = new SplittableRandom(1).doubles(NODES).map(it -> Math.exp(5 * it)).toArray();
    IntStream.range(0, NODES)
        .forEach(node -> sums.put(node / 7 % 2, node, new Total(values[node])));
    Reduction<?> beside = sums.take().get(0);
    IntStream.range(0, NODES)
        .filter(node -> node / 7 % 2 == 0)
        .forEach(node -> sums.put(0, node, new Total(values[node])));
    assertThat(sums.take()).isEqualTo(Map.of(0, beside));
  }
}
