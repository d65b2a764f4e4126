package org.mixloc.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mixloc.network.Point;

class SimilarityTest {
  @Property(tries = 200, seed = "3")
  void recoversAnyMapFromItsPairs(
      @ForAll long seed, @ForAll boolean solid, @ForAll boolean mirrored) {
    Random random = new Random(seed);
    Supplier<Point> draw =
        () ->
            new Point(
                random.nextGaussian(), random.nextGaussian(), solid ? random.nextGaussian() : 0);
    Rotation turn = Rotation.IDENTITY.mirrored(draw.get().unit()).mirrored(draw.get().unit());
    Similarity map =
        new Similarity(
            0.1 + random.nextDouble(),
            mirrored ? turn.mirrored(draw.get().unit()) : turn,
            draw.get());
    PointPairs pairs =
        Stream.generate(draw)
            .limit(8)
            .map(point -> PointPairs.of(point, map.apply(point)))
            .reduce(PointPairs.NONE, PointPairs::plus);

    Similarity found = Similarity.bestFor(pairs, solid ? 3 : 2, true, true);

    Point probe = draw.get();
    assertThat(found.apply(probe).distance(map.apply(probe))).isLessThan(1e-9);
  }

  @Property(tries = 200, seed = "4")
  void invertsASymmetricBlock(@ForAll long seed) {
    Random random = new Random(seed);
    double[] block = new double[Symmetric3.SIZE];
    for (int row = 0; row < 5; row++) {
      Symmetric3.addOuter(
          block, 0, 1, random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }
    Point vector = new Point(1, -2, 3);

    Point back = Symmetric3.times(Symmetric3.inverse(block, 0, 3), Symmetric3.times(block, vector));

    assertThat(back.distance(vector)).isLessThan(1e-9);
  }
}
