package org.mixloc.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkBuilderTest {
  private static final double NAN = Double.NaN;

  @Test
  void badValuesAreRefusedAndLeaveNoTrace() {
    NetworkBuilder builder = Network.builder(2).anchor("A", new Point(0, 0));
    List<Runnable> mistakes =
        List.of(
            () -> builder.anchor("B", new Point(NAN, 0)),
            () -> builder.anchor("B", new Point(1, 0, 1)),
            () -> builder.anchor("B", new Point(0, 0)),
            () -> builder.anchor("A", new Point(1, 0)),
            () -> builder.truth("B", new Point(0, Double.POSITIVE_INFINITY)),
            () -> builder.distance("P", "P", 1, 1),
            () -> builder.distance("P", "A", NAN, 1),
            () -> builder.distance("P", "A", 0, 1),
            () -> builder.distance("P", "A", 1, 0),
            () -> builder.distance("P", "", 1, 1),
            () -> builder.distance("P", "a\nb", 1, 1),
            () -> builder.position("P", "A", new Point(1, 1, 1), 1),
            () -> builder.bearing("P", "A", Point.ZERO, 1),
            () -> builder.fix("P", new Point(NAN, NAN), 1),
            () -> builder.fix("P", new Point(1, 1), -1),
            () -> builder.fix("P", new Point(1, 1, 1), 1),
            () -> builder.fix("A", new Point(1, 1), 0),
            () -> builder.fix("P", new Point(1, 1), new Covariance(1, 2, 1)),
            () -> builder.position("P", "A", new Point(1, 1), new Covariance(1, 0, 0)),
            () -> builder.position("P", "A", new Point(1, 1), new Covariance(1, NAN, 1)),
            () -> builder.rise("P", "A", 1, 1),
            () -> builder.elevation("P", "A", 1, 1),
            () -> builder.horizontal("P", "A", -1, 1),
            () -> builder.azimuth("P", "A", NAN, 1),
            () -> builder.turn("P", "A", "A", 1, 1),
            () -> builder.setup(Setup.PLAIN.withHeights(NAN, 0)),
            () -> builder.build().withHeight(1),
            () -> builder.angle("P", "A", "Q", 45, NAN),
            () -> builder.angle("P", "A", "Q", NAN, NAN),
            () -> builder.angle("P", "A", "P", 1, NAN),
            () -> builder.ratio("P", "A", "A", 1, NAN),
            () -> builder.ratio("P", "A", "Q", -1, NAN));
    assertThat(mistakes)
        .allSatisfy(mistake -> assertThatThrownBy(mistake::run).isInstanceOf(InputException.class));
    assertThat(builder.build().size()).isEqualTo(1);
  }

  @Test
  void nodesAreNumberedInTheNaturalOrderAndLinkedBothWays() {
    Network network = Network.builder(3).angle("n10", "n2", "n1", 1, NAN).build();
    assertThat(IntStream.range(0, 3).mapToObj(network::id)).containsExactly("n1", "n2", "n10");
    assertThat(network.links().neighbours(0)).containsExactly(2);
    assertThat(network.links().neighbours(2)).containsExactly(0, 1);
  }

  @Test
  void buildingOnLeavesAnEarlierNetworkAsItWas() {
    NetworkBuilder builder = Network.builder(3).distance("c", "b", 5, NAN);
    Network first = builder.build();
    Network second = builder.position("c", "a", new Point(1, 2, 3), NAN).build();
    assertThat(first.readings(1).size()).isEqualTo(1);
    assertThat(first.id(first.readings(1).to(0))).isEqualTo("b");
    assertThat(second.id(second.readings(2).to(0))).isEqualTo("b");
    assertThat(second.readings(2).value(0)).isEqualTo(5);
    assertThat(second.readings(2).vector(1)).isEqualTo(new Point(1, 2, 3));
  }
}
