package org.mixloc.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.network.Axes;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** What every model must satisfy, so a new kind is tested as soon as it is registered. */
class ModelsTest {
  private static final double NUDGE = 1e-6;
  private static final Point FIRST = new Point(3, -1, 2);
  private static final Point SECOND = new Point(-2, 4, 1.5);
  private static final List<Point> AXES =
      List.of(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1));

  static Stream<ScalarModel> scalars() {
    return Models.all().stream().filter(ScalarModel.class::isInstance).map(ScalarModel.class::cast);
  }

  static Stream<VectorModel> vectors() {
    return Models.all().stream().filter(VectorModel.class::isInstance).map(VectorModel.class::cast);
  }

  @ParameterizedTest
  @EnumSource(
      value = Kind.class,
      names = {"PLUGIN", "ODOMETRY", "VELOCITY"},
      mode = EnumSource.Mode.EXCLUDE)
  void aModelAgreesWithItsPublicKind(Kind kind) {
    MeasurementModel model = Models.of(kind);
    assertThat(model.kind()).isEqualTo(kind);
    assertThat(model instanceof VectorModel).isEqualTo(kind.isVector());
    assertThat(model.invariances().contains(Motion.SCALE)).isNotEqualTo(kind.hasLength());
  }

  @ParameterizedTest
  @MethodSource("scalars")
  void theResidualIsThePredictionLessTheReading(ScalarModel model) {
    double reading = model.predict(FIRST, SECOND) - 1e-3;
    assertThat(model.residual(Legs.of(FIRST, SECOND, reading))).isCloseTo(1e-3, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("scalars")
  void aScalarsGradientMatchesFiniteDifferences(ScalarModel model) {
    double reading = model.predict(FIRST, SECOND) + 0.2;
    Slopes gradient = new Slopes();
    Legs legs = Legs.of(FIRST, SECOND, reading);
    model.differentiate(legs, model.residual(legs), 1, gradient);
    double here = model.residual(Legs.of(FIRST, SECOND, reading));
    for (Point axis : AXES) {
      Point nudge = axis.times(NUDGE);
      assertThat((model.residual(Legs.of(FIRST.plus(nudge), SECOND, reading)) - here) / NUDGE)
          .isCloseTo(gradient.first().dot(axis), within(1e-5));
      assertThat((model.residual(Legs.of(FIRST, SECOND.plus(nudge), reading)) - here) / NUDGE)
          .isCloseTo(gradient.second().dot(axis), within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void aVectorsSlopesMatchFiniteDifferences(VectorModel model) {
    for (Point axis : AXES) {
      Point change = model.predict(FIRST.plus(axis.times(NUDGE))).minus(model.predict(FIRST));
      for (int coordinate = 0; coordinate < 3; coordinate++) {
        assertThat(change.get(coordinate) / NUDGE)
            .isCloseTo(
                model.slope(FIRST.unit(), FIRST.norm(), coordinate, 1).dot(axis), within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kindsAndAxes")
  void theStatedInvariancesAreJustTheMotionsThatRowsDoNotNotice(
      Kind kind, Axes axes, double masts) {
    Network network =
        Generator.generate(
            Recipe.of(10)
                .with("kinds", kind)
                .with("axes", axes)
                .with("masts", masts)
                .with("noise", 0));
    Map<Motion, UnaryOperator<Point>> motions =
        Map.of(
            Motion.SHIFT, point -> point.plus(FIRST),
            Motion.TURN, point -> new Point(point.z(), point.x(), point.y()),
            Motion.MIRROR, point -> new Point(-point.x(), point.y(), point.z()),
            Motion.SPIN, point -> new Point(-point.y(), point.x(), point.z()),
            Motion.FLIP, point -> new Point(point.x(), point.y(), -point.z()),
            Motion.ROLL, point -> new Point(-point.x(), point.y(), -point.z()),
            Motion.SCALE, point -> point.times(1.5));
    motions.forEach(
        (motion, map) -> {
          Sightlines sight =
              Sightlines.of(
                  network, 0, node -> map.apply(network.truth(node)), node -> Scalars.NONE);
          double cost =
              new Residuals(Factors.of(network, 0), sight, Weighting.relative(0.01, 10)).cost();
          assertThat(cost < 1e-9)
              .as("%s", motion)
              .isEqualTo(Models.invariances(network.readings(0), 3).contains(motion));
        });
  }

  static Stream<Arguments> kindsAndAxes() {
    Stream<Arguments> level =
        Models.all().stream()
            .map(MeasurementModel::kind)
            .filter(Kind::hasTarget)
            .flatMap(
                kind ->
                    (kind.isVector() ? Arrays.stream(Axes.values()) : Stream.of(Axes.OWN))
                        .map(axes -> Arguments.of(kind, axes, 0)));
    return Stream.concat(level, Stream.of(Arguments.of(Kind.DISTANCE, Axes.OWN, 2)));
  }
}
