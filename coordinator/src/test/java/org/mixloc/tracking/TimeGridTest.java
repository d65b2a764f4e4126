package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeGridTest {
  @ParameterizedTest
  @CsvSource({
    "0 0.03 0.06 0.1 0.13 0.16 0.2 0.23 0.26 0.3, NaN, 0, 0.1, 1",
    "5 6 7 8, NaN, 5, 1, 1",
    "0 0.125 0.25 0.375, NaN, 0, 0.125, 1",
    "0 0.001 0.002 1 1.001 1.002 2 2.001 2.002 3, NaN, 0.002, 1, 1",
    "0.013 0.233 0.445 0.686, NaN, 0.013, 0.22, 1",
    "0 0.1 0.2 0.3, 1, 0, 0.1, 10",
    "0 1 2 3, 0.25, 0, 0.25, 1"
  })
  void stepsFollowTheReadings(
      String times, double every, double origin, double seconds, int stride) {
    TimeGrid grid =
        TimeGrid.of(
            Arrays.stream(times.split(" ")).mapToDouble(Double::parseDouble).toArray(), every);

    assertThat(List.of(grid.origin(), grid.seconds(), grid.stride()))
        .containsExactly(origin, seconds, stride);
  }
}
