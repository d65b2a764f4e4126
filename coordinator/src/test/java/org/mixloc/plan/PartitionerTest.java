package org.mixloc.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.network.Links;

class PartitionerTest {
  @ParameterizedTest
  @CsvSource({"99, 1, 1", "7999, 1, 4", "8000, 1, 8", "24000, 1, 12", "16000, 2, 16"})
  void aPathIsCutIntoEqualStretches(int size, int jvms, int count) {
    Links path = Links.of(size, node -> node == 0 ? new int[0] : new int[] {node - 1});
    int[] nodes = IntStream.range(0, size).toArray();

    List<int[]> parts = Partitioner.cut(path, nodes, jvms);

    assertThat(parts).hasSize(count);
    assertThat(parts.stream().flatMapToInt(Arrays::stream).sorted().toArray()).isEqualTo(nodes);
    for (int[] part : parts) {
      assertThat(part.length).isBetween(size / count, size / count + 1);
      assertThat(part[part.length - 1] - part[0]).isEqualTo(part.length - 1);
    }
  }
}
