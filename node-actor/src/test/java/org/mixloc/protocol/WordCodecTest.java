package org.mixloc.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

class WordCodecTest {
  private record Sample(
      int whole, double real, boolean flag, Kind kind, double[] run, List<Point> points) {}

  @Test
  void aRecordComesBackAsItWas() {
    Sample sample =
        new Sample(
            -3,
            1e-300,
            true,
            Kind.ANGLE,
            new double[] {Double.NEGATIVE_INFINITY, 2},
            List.of(new Point(1, 2, 3), Point.ZERO));

    assertThat(WordCodec.decode(Sample.class, WordCodec.encode(sample)))
        .usingRecursiveComparison()
        .isEqualTo(sample);
  }

  @Test
  void aNameMustBeThatOfARecordOfTheFamily() {
    double[] words = {1, 2, 3};

    assertThat(WordCodec.decode(Reduction.class, Count.class.getName(), words))
        .isEqualTo(new Count(1));
    for (String name : List.of(Point.class.getName(), Reduction.class.getName(), "no.such.Class")) {
      assertThatThrownBy(() -> WordCodec.decode(Reduction.class, name, words))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aLengthBeyondTheWordsIsRefusedBeforeAnythingIsMade() {
    assertThatThrownBy(() -> WordCodec.decode(Sample.class, new double[] {0, 0, 0, 0, 2e9}))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
