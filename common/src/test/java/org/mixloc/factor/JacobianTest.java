package org.mixloc.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

class JacobianTest {
  private static final double NUDGE = 1e-6;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kinds=position",
        "kinds=position dimension=2",
        "kinds=distance",
        "kinds=bearing",
        "kinds=bearing dimension=2",
        "kinds=angle",
        "kinds=angle dimension=2",
        "kinds=ratio",
        "kinds=difference",
        "kinds=rise+horizontal+turn+elevation masts=2",
        "kinds=azimuth setups=2",
        "kinds=azimuth+bearing axes=level masts=2",
        "kinds=azimuth+position axes=world elongation=3",
        "kinds=position setups=2 elongation=3",
        "kinds=position axes=level elongation=3",
        "kinds=fix+distance elongation=3",
        "kinds=fix+bearing height=1"
      })
  void gradientAndBlocksMatchFiniteDifferencesWithTheFramesEliminated(String settings) {
    Recipe recipe = Recipe.of(12).withDegree(6).withAnchorCount(0);
    for (String setting : settings.split(" ")) {
      recipe = recipe.with(setting.split("=")[0], setting.split("=")[1]);
    }
    Network network = Generator.generate(recipe);
    int dimension = network.dimension();
    int self = 5;
    int[] neighbours = network.links().neighbours(self);
    Factors table = Factors.of(network, self);
    double[] scales = new double[Weighting.GROUPS];
    Arrays.fill(scales, 1);
    Weighting weighting = new Weighting(scales, Loss.MIXTURE, Tails.NONE, RangeCorrection.NONE);
    Function<double[], Residuals> at =
        shift -> {
          Sightlines sight = new Sightlines(neighbours.length);
          for (int slot = 0; slot < neighbours.length; slot++) {
            Point line =
                network
                    .truth(neighbours[slot])
                    .minus(network.truth(self))
                    .plus(Point.at(shift, 3 * slot))
                    .minus(Point.at(shift, 3 * neighbours.length));
            sight.set(slot, line.x(), line.y(), line.z());
          }
          Point own = network.truth(self).plus(Point.at(shift, 3 * neighbours.length));
          return new Residuals(table, sight.standingAt(own, Reference.FULL, Earth.FLAT), weighting);
        };
    Jacobian jacobian = new Jacobian(table, List.of());
    int words = 3 * neighbours.length + 3;
    double[] shares =
        jacobian.normalEquations(
            jacobian.linearise(at.apply(new double[words])), jacobian.normalWords());

    for (int word = 0; word < words; word++) {
      if (word % 3 == dimension) {
        continue;
      }
      double[] shift = new double[words];
      shift[word] = NUDGE;
      double up = at.apply(shift).cost();
      shift[word] = -NUDGE;
      double slope = (up - at.apply(shift).cost()) / (4 * NUDGE);
      int node = word / 3 * jacobian.normalWords();
      assertThat(shares[node + word % 3]).isCloseTo(slope, within(1e-3 + 1e-5 * Math.abs(slope)));

      double[] changes = new double[words];
      for (int other = word % 3; other < words - 3; other += 3) {
        changes[other] = word >= words - 3 ? -1 : other == word ? 1 : 0;
      }
      changes[word] = 1;
      double energy = jacobian.apply(changes, new double[words], 3, 0);
      assertThat(shares[node + 3 + new int[] {0, 3, 5}[word % 3]])
          .isCloseTo(energy, within(1e-6 * (1 + energy)));
    }
  }
}
