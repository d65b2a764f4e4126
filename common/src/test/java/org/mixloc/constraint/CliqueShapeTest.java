package org.mixloc.constraint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

class CliqueShapeTest {
  private static final List<Point> SOLID =
      List.of(
          new Point(1, 2, 3),
          new Point(9, 0, 1),
          new Point(0, 11, 2),
          new Point(-1, 1, 12),
          new Point(-7, -6, -4));

  @Property(tries = 3000, seed = "11")
  void theConstraintHoldsForAnyKindsFramesAndScale(
      @ForAll @IntRange(max = 3124) int assignment,
      @ForAll @IntRange(min = -30, max = 55) int decibels,
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll long seed) {
    Random random = new Random(seed);
    double scale = Math.pow(10, decibels / 10.0);
    List<Point> points =
        Stream.generate(() -> Cliques.point(dimension, random).times(scale))
            .limit(dimension + 2)
            .toList();

    DisplacementConstraint constraint = constraint(points, assignment, dimension);

    assertThat(constraint.residual(points::get).norm()).isLessThan(1e-7 * scale);
    assertThat(Arrays.stream(constraint.weights()).sum()).isCloseTo(0, within(1e-12));
    assertThat(Arrays.stream(constraint.weights()).map(w -> w * w).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void everyAssignmentWorksOnSolidCoplanarAndPartlyCollinearGroups() {
    List<Point> coplanar = SOLID.stream().map(p -> new Point(p.x(), p.y(), p.x() - p.y())).toList();
    List<Point> fourInLine =
        List.of(
            new Point(0, 0, 0),
            new Point(1, 1, 0),
            new Point(3, 3, 0),
            new Point(-2, -2, 0),
            new Point(0, 2, 2));
    for (List<Point> points : List.of(SOLID, coplanar, fourInLine)) {
      for (int assignment = 0; assignment < 3125; assignment++) {
        DisplacementConstraint constraint = constraint(points, assignment, 3);
        assertThat(constraint.residual(points::get).norm()).isLessThan(1e-9);
        assertThat(Math.abs(constraint.weights()[0])).isGreaterThan(0.1);
      }
    }
  }

  @Test
  void algorithm1GivesTheBarycentricCoordinates() {
    List<Point> points = new ArrayList<>(SOLID);
    points.set(
        0,
        SOLID
            .get(1)
            .times(0.1)
            .plus(SOLID.get(2).times(0.2))
            .plus(SOLID.get(3).times(1.1))
            .plus(SOLID.get(4).times(-0.4)));

    double[] weights = constraint(points, allOf(Kind.DISTANCE), 3).weights();

    assertThat(Arrays.stream(weights).map(w -> -w / weights[0]).toArray())
        .containsExactly(new double[] {-1, 0.1, 0.2, 1.1, -0.4}, within(1e-9));
  }

  @Test
  void fourCoplanarOrThreeCollinearNodesGiveAConstraintAndOthersNone() {
    List<Point> square =
        List.of(new Point(0, 0, 5), new Point(2, 0, 5), new Point(2, 2, 5), new Point(0, 2, 5));
    List<Point> line = List.of(new Point(1, 0, 0), new Point(0, 0, 0), new Point(4, 0, 0));
    int ratios = allOf(Kind.RATIO);

    assertThat(constraint(square, ratios, 3).weights())
        .containsExactly(new double[] {0.5, -0.5, 0.5, -0.5}, within(1e-9));
    assertThat(constraint(line, ratios, 3).residual(line::get).norm()).isLessThan(1e-9);
    assertThat(constraint(SOLID.subList(0, 4), ratios, 3)).isNull();
    assertThat(constraint(SOLID.subList(0, 3), ratios, 3)).isNull();
  }

  @Test
  void nodesInALineThatMeasureOnlyAnglesArePassedOver() {
    List<Point> line = IntStream.of(0, 1, 3, 7, 8).mapToObj(x -> new Point(x, 2 * x, 0)).toList();

    assertThat(
            CliqueShape.of(
                Cliques.views(line, Cliques.kinds(allOf(Kind.ANGLE), 5), 3, new Random(1)), 3))
        .isNull();
  }

  @Test
  void reproducesThePapersNoisyConstraintOfNode5() {
    List<Point> seen =
        List.of(
            new Point(-200, 0, 0).minus(new Point(5, 5, 5)),
                new Point(200, 0, 0).plus(new Point(6, 7, 8)),
            new Point(0, 0, 100).minus(new Point(3, 4, 4)),
                new Point(0, 200, 100).plus(new Point(10, 8, 9)));
    List<Point> points = Stream.concat(Stream.of(Point.ZERO), seen.stream()).toList();

    double[] weights = constraint(points, allOf(Kind.POSITION), 3).weights();

    assertThat(Arrays.stream(weights, 1, 5).map(w -> -w / weights[4]).toArray())
        .containsExactly(
            new double[] {6201.0 / 61, 38449.0 / 380, -1103.0 / 551, -1}, within(1e-4));
  }

  @Test
  void aGroupPressedFlatSatisfiesItsConstraintButLosesItsShape() {
    DisplacementConstraint constraint = constraint(SOLID, allOf(Kind.DISTANCE), 3);
    IntFunction<Point> pressed = node -> new Point(SOLID.get(node).x(), SOLID.get(node).y(), 0);

    assertThat(constraint.residual(pressed).norm()).isLessThan(1e-9);
    assertThat(constraint.keepsShape(pressed)).isFalse();
    assertThat(constraint.keepsShape(node -> SOLID.get(node).times(0.9))).isTrue();
    assertThat(constraint.keepsShape(node -> SOLID.get(node).times(0.5))).isFalse();
    assertThat(
            constraint(SOLID, allOf(Kind.ANGLE), 3).keepsShape(node -> SOLID.get(node).times(0.5)))
        .isTrue();
  }

  @Test
  void aNodeChoosesABoundedNumberOfDifferentCliquesBestFirst() {
    Random random = new Random(5);
    List<Point> points = Stream.generate(() -> Cliques.point(3, random)).limit(40).toList();
    LocalView[] views = Cliques.views(points, Collections.nCopies(40, Kind.DISTANCE), 3, random);

    List<DisplacementConstraint> chosen =
        new ConstraintChoice(20, 8).choose(views[0], List.of(views).subList(1, 40), 3, 1);

    assertThat(chosen.stream().map(c -> Arrays.toString(c.members())))
        .hasSize(8)
        .doesNotHaveDuplicates();
    assertThat(chosen).isSortedAccordingTo(Comparator.comparingDouble(c -> -c.quality()));
  }

  private static int allOf(Kind kind) {
    return kind.ordinal() * 781;
  }

  private static DisplacementConstraint constraint(
      List<Point> points, int assignment, int dimension) {
    List<Kind> kinds = Cliques.kinds(assignment, points.size());
    return CliqueShape.of(
            Cliques.views(points, kinds, dimension, new Random(assignment)), dimension)
        .constraint();
  }
}
