package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.FoundBias;
import org.mixloc.api.Mixloc;
import org.mixloc.api.RangeBias;
import org.mixloc.api.Result;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** Sources heard by six receivers, with a wrong speed of sound or with clocks that are off. */
class ArrivalTimesTest {
  private static final List<Point> RECEIVERS =
      List.of(
          new Point(0, 0),
          new Point(20, 0),
          new Point(20, 15),
          new Point(0, 15),
          new Point(10, -3),
          new Point(9, 18));

  @ParameterizedTest
  @ValueSource(doubles = {0.97, 1, 1.03})
  void aWrongSpeedIsFoundAndARightOneLeftAlone(double scale) {
    Result result = Mixloc.solve(network(scale, new double[6]), Runs.SIM);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.rangeBias().isPresent()).isEqualTo(scale != 1);
    assertThat(result.rangeBias().map(FoundBias::scale).orElse(1.0))
        .isCloseTo(scale, within(0.005));
  }

  @Test
  void eachReceiversClockIsFoundAndNoAnchorIsBlamed() {
    double[] clocks = {0, 0.8, -0.6, 0.4, -1, 0.5};

    Result result = Mixloc.solve(network(1, clocks), Runs.SIM);

    Runs.assertAllLocalized(result);
    assertThat(result.suspectAnchors()).isEmpty();
    assertThat(result.rmse().orElseThrow()).isLessThan(0.06);
    IntToDoubleFunction found = at -> result.node("r" + at).scalars().get("range_offset") / 2;
    IntStream.range(1, 6)
        .forEach(
            at ->
                assertThat(found.applyAsDouble(at) - found.applyAsDouble(0))
                    .isCloseTo(clocks[at], within(0.06)));
  }

  @Test
  void anOffsetThatWouldCancelIsAWarning() {
    assertThat(
            Mixloc.solve(network(1, new double[6]), Runs.SIM.withRangeBias(RangeBias.OFFSET))
                .warnings())
        .anyMatch(warning -> warning.contains("cancels in a difference"));
  }

  private static Network network(double scale, double[] clocks) {
    Random random = new Random(1);
    NetworkBuilder network = Network.builder(2);
    IntStream.range(0, 6).forEach(at -> network.anchor("r" + at, RECEIVERS.get(at)));
    for (int source = 0; source < 20; source++) {
      Point place = new Point(random.nextDouble(2, 18), random.nextDouble(1, 14));
      network.truth("s" + source, place);
      for (int at = 1; at < 6; at++) {
        double exact = place.distance(RECEIVERS.get(at)) - place.distance(RECEIVERS.get(0));
        double read = scale * exact + clocks[at] - clocks[0] + 0.03 * random.nextGaussian();
        network.difference("s" + source, "r" + at, "r0", read, 0.03);
      }
    }
    return network.build();
  }
}
