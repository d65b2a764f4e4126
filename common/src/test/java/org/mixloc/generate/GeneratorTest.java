package org.mixloc.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Spread;
import org.mixloc.log.ReadingLog;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;

class GeneratorTest {
  @Test
  void oneSeedGivesTheSameBitsOnEveryMachine() {
    assertThat(values(Generator.generate(Recipe.of(40))).hashCode()).isEqualTo(-1236249026);
    assertThat(values(Generator.generate(Recipe.of(40).with("seed", 2))))
        .isNotEqualTo(values(Generator.generate(Recipe.of(40))));
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void eachNodeIsLinkedToItsNearest(Shape shape) {
    Network network = Generator.generate(Recipe.of(150).with("shape", shape).with("degree", 7));
    for (int node = 0; node < network.size(); node++) {
      Point place = network.truth(node);
      double[] all =
          IntStream.range(0, network.size())
              .mapToDouble(other -> network.truth(other).distance(place))
              .sorted()
              .skip(1)
              .limit(7)
              .toArray();
      assertThat(
              Arrays.stream(network.links().neighbours(node))
                  .mapToDouble(other -> network.truth(other).distance(place))
                  .sorted()
                  .toArray())
          .startsWith(all);
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Kind.class,
      names = {"PLUGIN", "ODOMETRY", "VELOCITY"},
      mode = EnumSource.Mode.EXCLUDE)
  void theNoiseIsTheStatedSigma(Kind kind) {
    Recipe recipe = Recipe.of(216).with("kinds", kind);
    Network noisy = Generator.generate(recipe);
    Network exact = Generator.generate(recipe.with("noise", 0));
    double squares = 0;
    int count = 0;
    for (int node = 0; node < noisy.size(); node++) {
      Readings rows = noisy.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        double error =
            kind.isVector()
                ? rows.vector(row).distance(exact.readings(node).vector(row))
                : rows.value(row) - exact.readings(node).value(row);
        squares += Math.pow(error / rows.sigma(row), 2);
        count += kind.isVector() && kind.hasLength() ? 3 : kind == Kind.BEARING ? 2 : 1;
      }
    }
    assertThat(Math.sqrt(squares / count)).isBetween(0.95, 1.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void odometryAddsUpToThePathAndToTheAxesOfTheOtherRows(int dimension) {
    Recipe recipe =
        Recipe.of(20)
            .with("dimension", dimension)
            .with("noise", 0)
            .with("kinds", "position+odometry+velocity");
    List<Network> moments = new ArrayList<>();
    new MovingNetwork(recipe, Map.of("duration", "2s"))
        .read(
            new ReadingLog.Sink() {
              @Override
              public void accept(double time, Network moment) {
                moments.add(moment);
              }

              @Override
              public void skipped(String problem) {
                throw new AssertionError(problem);
              }
            });
    Network first = moments.get(0);
    int node =
        IntStream.range(0, 20).filter(it -> first.anchor(it) == null).findFirst().orElseThrow();
    double[] pairs = new double[9];
    Readings sighted = first.readings(node);
    for (int row = 0; row < sighted.size() - 2; row++) {
      Rotation.addPair(
          pairs, 0, 1, sighted.vector(row), first.truth(sighted.to(row)).minus(first.truth(node)));
    }
    Quaternion start = Rotation.bestFor(pairs, dimension).quaternion();
    Quaternion body = start;
    Point place = first.truth(node);

    for (Network moment : moments.subList(1, moments.size())) {
      Readings rows = moment.readings(node);
      Point step = body.apply(rows.vector(rows.size() - 2));
      place = place.plus(step);
      body = body.after(rows.attitude(rows.size() - 2).rotation());
      assertThat(place.distance(moment.truth(node))).isLessThan(1e-6);
      assertThat(place.plus(body.apply(rows.vector(0))).distance(moment.truth(rows.to(0))))
          .isLessThan(1e-6);
      assertThat(body.apply(rows.vector(rows.size() - 1)).distance(step.times(10))).isLessThan(0.6);
    }
    assertThat(start.inverse().after(body).turn().norm()).isGreaterThan(0.01);
    assertThatThrownBy(() -> Generator.generate(recipe)).hasMessageContaining("duration");
  }

  @Test
  void framesAreTurnedButRightHanded() {
    Network network = Generator.generate(Recipe.of(27).with("kinds", "position").with("noise", 0));
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      Point place = network.truth(node);
      Point[] real =
          IntStream.range(0, 3)
              .mapToObj(row -> network.truth(rows.to(row)).minus(place))
              .toArray(Point[]::new);
      assertThat(rows.vector(0).cross(rows.vector(1)).dot(rows.vector(2)))
          .isCloseTo(real[0].cross(real[1]).dot(real[2]), within(1e-9));
      assertThat(rows.vector(0).distance(real[0])).isGreaterThan(1e-3);
    }
  }

  @Test
  void grossErrorsSpoilTheirShareAndNothingElse() {
    Recipe recipe = Recipe.of(343).with("kinds", "distance");
    List<Double> clean = values(Generator.generate(recipe));
    List<Double> blocked = differences(clean, recipe.with("blocked", 0.05));
    assertThat((double) blocked.size() / clean.size()).isBetween(0.04, 0.06);
    assertThat(blocked).allMatch(detour -> detour >= 2 && detour <= 10);
    assertThat((double) differences(clean, recipe.with("wild", 0.05)).size() / clean.size())
        .isBetween(0.04, 0.06);
    assertThat(differences(clean, recipe.with("mislabelled", 1))).hasSize(343);
  }

  @Test
  void anchorsGoWhereTheyAreAsked() {
    Recipe recipe = Recipe.of(216).with("degree", 4);
    assertThat(anchors(recipe).count()).isEqualTo(11);
    assertThat(anchors(recipe.with("placement", Placement.CORNERS)).thickness()).isGreaterThan(20);
    assertThat(anchors(recipe.with("placement", Placement.HUDDLE)).extent(0)).isLessThan(8);
    assertThat(anchors(recipe.with("placement", Placement.HUDDLE)).thickness()).isGreaterThan(2);
    Network floor = Generator.generate(recipe.with("placement", Placement.FLOOR));
    assertThat(IntStream.range(0, floor.size()))
        .allMatch(
            node ->
                floor.anchor(node) != null
                    ? floor.anchor(node).z() == 0
                    : floor.truth(node).z() > 4);
  }

  @Test
  void smallDefaultNetworksHaveSolidAnchors() {
    for (int nodes = 8; nodes < 200; nodes += 7) {
      assertThat(anchors(Recipe.of(nodes).with("kinds", "distance")).thickness())
          .as("%d nodes", nodes)
          .isGreaterThan(2);
    }
  }

  @Test
  void nodesMayMeasureNothingOrSeveralKinds() {
    Network network = Generator.generate(Recipe.of(60).with("kinds", "none:2, distance+bearing"));
    assertThat(
            IntStream.range(0, network.size())
                .mapToObj(network::readings)
                .map(
                    rows ->
                        IntStream.range(0, rows.size())
                            .mapToObj(rows::kind)
                            .collect(Collectors.toSet()))
                .distinct())
        .containsExactlyInAnyOrder(Set.of(), Set.of(Kind.DISTANCE, Kind.BEARING));
  }

  @ParameterizedTest
  @CsvSource({
    "shape,ball",
    "noise,-1",
    "noise,NaN",
    "degree,many",
    "kinds,sonar",
    "anchors,11",
    "origin,1",
    "colour,red"
  })
  void aBadSettingIsNamed(String name, String value) {
    assertThatThrownBy(() -> Generator.generate(Recipe.of(10).with(name, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name.equals("colour") ? name : value);
  }

  private static Spread anchors(Recipe recipe) {
    Network network = Generator.generate(recipe);
    return Spread.of(
        IntStream.range(0, network.size())
            .mapToObj(network::anchor)
            .filter(Objects::nonNull)
            .toList(),
        3);
  }

  private static List<Double> differences(List<Double> clean, Recipe spoiled) {
    List<Double> values = values(Generator.generate(spoiled));
    return IntStream.range(0, clean.size())
        .mapToObj(row -> values.get(row) - clean.get(row))
        .filter(it -> it != 0)
        .toList();
  }

  private static List<Double> values(Network network) {
    return IntStream.range(0, network.size())
        .mapToObj(network::readings)
        .flatMap(rows -> IntStream.range(0, rows.size()).mapToObj(rows::value))
        .toList();
  }

  @Test
  void aWildAzimuthIsDrawnInThePlane() {
    VectorModel azimuth = (VectorModel) Models.of(Kind.AZIMUTH);
    assertThat(azimuth.wild(new Dice(1), 3, 10)).isEqualTo(new Dice(1).normal(2));
  }
}
