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

  private final RoundSums sums =
      new RoundSums(IntStream.range(0, NODES).map(node -> node / 7 % 2).toArray());

  @Test
  void eachIslandGetsTheSharesOfItsOwnNodesOnce() {
    for (int node = 0; node < 140; node++) {
      sums.put(node, Count.of(node != 0));
      sums.addUpBefore(node + 1);
    }
    assertThat(sums.totals()).isEqualTo(Map.of(0, new Count(69), 1, new Count(70)));
    sums.clear();
    assertThat(sums.totals()).isEmpty();
  }

  @Test
  void sharesThatComeLateAndBackwardsGiveTheSameBits() {
    double[] values = new SplittableRandom(1).doubles(NODES).map(it -> Math.exp(5 * it)).toArray();
    for (int node = 0; node < NODES; node++) {
      sums.put(node, new Total(values[node]));
      sums.addUpBefore(node + 1);
    }
    Map<Integer, Reduction<?>> prompt = sums.totals();
    sums.clear();
    for (int node = NODES - 1; node >= 0; node--) {
      sums.put(node, new Total(values[node]));
    }
    assertThat(sums.totals()).hasSize(2).isEqualTo(prompt);
  }
}
