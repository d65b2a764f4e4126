package org.mixloc.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SymmetricBlockTest {
  @Property(tries = 50, seed = "1")
  void invertsABlockOfAnyWidth(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 3 + random.nextInt(4);
    double[] block = new double[SymmetricBlock.size(width)];
    for (int term = 0; term < 3 * width; term++) {
      double[] v = random.doubles(width, -1, 1).toArray();
      Symmetric3.addOuter(block, 0, 1, v[0], v[1], v[2]);
      for (int row = 3; row < width; row++) {
        for (int column = 0; column <= row; column++) {
          block[SymmetricBlock.entry(row, column)] += v[row] * v[column];
        }
      }
    }
    double[] vector = random.doubles(width).toArray();
    double[] image = new double[width];
    double[] back = new double[width];

    SymmetricBlock.times(block, width, vector, 0, image, 0);
    SymmetricBlock.times(
        SymmetricBlock.inverse(block, Symmetric3.inverse(block, 0, 3), width),
        width,
        image,
        0,
        back,
        0);

    assertThat(back).containsExactly(vector, within(1e-9));
  }
}
