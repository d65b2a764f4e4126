package org.mixloc.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.Scalars;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.plugin.End;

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
    Recipe recipe = Recipe.of(12).with("degree", 6).with("anchors", 0);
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
    Jacobian jacobian = new Jacobian(table, Scalars.NONE);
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

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void everyBlockOfEveryEquationMatchesFiniteDifferences(int dimension) {
    Network network =
        Generator.generate(
            Recipe.of(12)
                .with("degree", 6)
                .with("anchors", 0)
                .with("dimension", "" + dimension)
                .with("kinds", "distance+difference+fix+position")
                .with("noise", "0.001"));
    int[] nodes =
        IntStream.concat(Arrays.stream(network.links().neighbours(5)), IntStream.of(5)).toArray();
    int own = nodes.length - 1;
    Factors table = Factors.of(network, 5);
    double[] scales = new double[Weighting.GROUPS];
    Arrays.fill(scales, 1);
    // Four numbers a node: the shift of its point, and its range offset.
    Function<double[], Residuals> at =
        shift -> {
          Sightlines sight =
              new Sightlines(
                  own, new Scalars(Scalars.RANGE_OFFSET, new double[] {shift[4 * own + 3]}));
          Point here = network.truth(5).plus(Point.at(shift, 4 * own));
          for (int slot = 0; slot < own; slot++) {
            Point line = network.truth(nodes[slot]).plus(Point.at(shift, 4 * slot)).minus(here);
            sight.set(slot, line.x(), line.y(), line.z());
            sight.setScalars(slot, shift, 4 * slot + 3);
          }
          return new Residuals(
              table,
              sight.standingAt(here, Reference.FULL, Earth.FLAT),
              new Weighting(scales, Loss.SQUARES, Tails.NONE, RangeCorrection.NONE));
        };
    Random random = new Random(dimension);
    double[] shift = new double[4 * nodes.length];
    Arrays.setAll(
        shift, word -> dimension == 2 && word % 4 == 2 ? 0 : NUDGE * random.nextGaussian());
    Residuals before = at.apply(new double[shift.length]);
    Residuals after = at.apply(shift);
    List<Double> predicted = new ArrayList<>();
    before.forEachEquation(
        equation -> {
          double change = 0;
          for (End end : End.values()) {
            change +=
                equation.byPoint(end).dot(Point.at(shift, 4 * equation.slot(end)))
                    + equation.byScalar(end, 0) * shift[4 * equation.slot(end) + 3];
          }
          if (equation.frame() != Equation.NO_FRAME) {
            // For a small turn R, the vector ω is half the sum of e × R e over the axes e.
            for (int axis = 0; axis < 3; axis++) {
              Point turned =
                  after
                      .rotation(equation.frame())
                      .apply(before.rotation(equation.frame()).undo(Point.axis(axis)));
              change += equation.byTurn().dot(Point.axis(axis).cross(turned)) / 2;
            }
          }
          predicted.add(change);
        });
    List<Double> found = new ArrayList<>();
    after.forEachEquation(equation -> found.add(equation.residual()));
    Iterator<Double> later = found.iterator();
    Iterator<Double> changes = predicted.iterator();

    assertThat(predicted).hasSizeGreaterThan(20);
    before.forEachEquation(
        equation ->
            assertThat((later.next() - equation.residual()) / equation.weight())
                .isCloseTo(changes.next() / equation.weight(), within(0.02 * NUDGE)));
  }
}
