package org.mixloc.analysis.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.analysis.Layout;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.constraint.DisplacementConstraint;
import org.mixloc.generate.Generator;
import org.mixloc.generate.PaperNetworks;
import org.mixloc.generate.Recipe;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** The paper's printed numbers, lemmas and theorems, in its order. */
class PaperTest {
  private static Theory theoryOf(Network network) {
    return new Theory(Layout.ofTruth(network), Constraints.ofLaw(network, 1), new Algebra());
  }

  private static DisplacementConstraint printed(double scale, int[] members, double... weights) {
    return new DisplacementConstraint(
        members,
        Arrays.stream(weights).map(weight -> scale * weight).toArray(),
        1,
        new double[0],
        false);
  }

  @Test
  void lemma1AngleConstraintsHoldForSimilarTrianglesAndNoOthers() {
    Network network = PaperNetworks.seven();
    List<AngleConstraint> angles = AngleConstraint.amongAnchors(network).subList(3, 6);
    IntFunction<Point> similar =
        node ->
            new Point(network.truth(node).z(), network.truth(node).x(), network.truth(node).y())
                .times(3)
                .plus(new Point(1, 2, 3));
    assertThat(angles).allMatch(angle -> Math.abs(value(angle, similar)) < 1e-9);
    for (int axis = 1; axis < 3; axis++) {
      Point nudge = new Point(0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
      assertThat(angles)
          .anyMatch(
              angle ->
                  Math.abs(
                          value(
                              angle,
                              node -> network.truth(node).plus(node == 0 ? nudge : Point.ZERO)))
                      > 0.01);
    }
  }

  @Test
  void theSimulationsAngleConstraintsAreThosePrinted() {
    Network network = PaperNetworks.twentySeven();
    // e13·e12 − e31·e32 = 0 and e21·e23 = 0.
    AngleConstraint equalAngles = AngleConstraint.of(0, 1, 2, network::truth);
    assertThat(equalAngles.weightAtK() / equalAngles.weightAtI()).isEqualTo(-1);
    assertThat(AngleConstraint.of(1, 0, 2, network::truth))
        .isEqualTo(new AngleConstraint(1, 0, 2, 1, 0));
  }

  @Test
  void anAngleRowIsItsConstraintsGradient() {
    IntFunction<Point> place = node -> Point.at(Vectors.normal(9, 1), 3 * node);
    double[] move = Vectors.normal(9, 2);
    AngleConstraint angle = AngleConstraint.of(0, 1, 2, place);
    SparseMatrix.Builder row = new SparseMatrix.Builder(9);
    angle.addRow(row, place, 3);
    assertThat(
            value(angle, node -> place.apply(node).plus(Point.at(move, 3 * node).times(1e-7)))
                / 1e-7)
        .isCloseTo(row.build().times(move)[0], within(1e-4));
  }

  @Test
  void lemma2TheTrivialMotionsAreTranslationsRotationsAndScaling() {
    Network network = PaperNetworks.twentySeven();
    Rigidity rigidity = theoryOf(network).rigidity();
    List<Function<Point, Point>> motions = new ArrayList<>(List.of(place -> place));
    for (Point axis : List.of(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1))) {
      motions.add(place -> axis);
      motions.add(axis::cross);
    }
    List<double[]> basis = List.of(rigidity.nullSpace().transposed().dense());
    assertThat(basis).hasSize(7);
    for (Function<Point, Point> motion : motions) {
      double[] vector = stacked(network, motion);
      assertThat(Vectors.norm(rigidity.matrix().times(vector))).isLessThan(1e-9);
      Vectors.removeParts(vector, basis);
      assertThat(Vectors.norm(vector)).isLessThan(1e-8);
    }
    assertThat(
            Vectors.norm(
                rigidity.matrix().times(stacked(network, place -> new Point(place.x(), 0, 0)))))
        .as("a stretch")
        .isGreaterThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({"3,18,HUDDLE", "3,18,CORNERS", "3,6,RANDOM", "2,10,HUDDLE", "2,4,RANDOM"})
  void theNullityIsThatOfTheWholeRigidityMatrix(int dimension, int degree, String placement) {
    Network network =
        Generator.generate(
            Recipe.of(36)
                .with("dimension", dimension)
                .with("degree", degree)
                .with("placement", placement));
    Rigidity rigidity = theoryOf(network).rigidity();
    assertThat(new Algebra().eigen(rigidity.matrix().gram().dense()).below(1e-11))
        .hasSize(rigidity.nullity());
    assertThat(rigidity.isRigid()).isEqualTo(placement.equalsIgnoreCase("huddle"));
  }

  @Test
  void assumption1IsJudgedNodeByNode() {
    assertThat(theoryOf(PaperNetworks.seven()).assumption().holds()).isTrue();
    Network network =
        ranges(
            3,
            2,
            List.of(
                new Point(0, 0, 0),
                new Point(9, 0, 0),
                new Point(0, 9, 0),
                new Point(0, 0, 9),
                new Point(3, 3, 3),
                new Point(3, 3, 3)),
            (i, j) -> j < 5 || i == 0);
    Assumption assumption = theoryOf(network).assumption();
    assertThat(assumption.collocated()).containsExactly(4, 5);
    assertThat(assumption.loneAnchors()).containsExactly(0, 1);
    assertThat(assumption.withoutClique()).containsExactly(5);
    assertThat(assumption.holdsAt(2)).isTrue();
  }

  @Test
  void assumption2NeedsThreeMutualNeighboursOffOneLine() {
    List<Point> places =
        List.of(
            new Point(0, 0), new Point(9, 0), new Point(20, 0), new Point(4, 5), new Point(30, 0));
    Assumption assumption = theoryOf(ranges(2, 3, places, (i, j) -> i < 3)).assumption();
    assertThat(assumption.withoutClique()).containsExactly(4);
  }

  @Test
  void theSevenNodeMatricesAreThosePrinted() {
    Network network = PaperNetworks.seven();
    // The three printed constraints, which the matrices need scaled by 3/2, 2/3 and 1.
    Constraints constraints =
        new Constraints(
            network,
            List.of(
                printed(1.5, new int[] {4, 1, 2, 3}, -2.0 / 3, -1, 2.0 / 3, 1),
                printed(2.0 / 3, new int[] {5, 2, 4}, -1.5, -1, 2.5),
                printed(1, new int[] {6, 0, 3, 4, 5}, -0.5, 0.75, -0.375, -0.875, 1)));
    Information information = new Information(network, constraints.measured(), new Algebra());
    assertThat(flat(information.freeFree()))
        .containsExactly(
            new double[] {
              2617.0 / 576, -61.0 / 24, 7.0 / 16, -61.0 / 24, 2, -0.5, 7.0 / 16, -0.5, 0.25
            },
            within(1e-14));
    assertThat(flat(information.freeFree())[0])
        .as("as the paper rounds it")
        .isCloseTo(1413.0 / 311, within(1e-5));
    assertThat(flat(information.freeAnchor()))
        .containsExactly(
            new double[] {
              -21.0 / 32,
              1.5,
              -19.0 / 9,
              -75.0 / 64,
              0.75,
              0,
              2.0 / 3,
              -0.375,
              -0.375,
              0,
              0,
              3.0 / 16
            },
            within(1e-14));
    Point[] solution = information.solution();
    assertThat(IntStream.range(4, 7))
        .allMatch(node -> solution[node].distance(network.truth(node)) < 1e-10);
  }

  @Test
  void theorem1ANonsingularMffGivesTheTruthAndASingularOneLeavesNodesFree() {
    Recipe exact = Recipe.of(40).with("noise", 0).with("origin", "4e6,-3e6,5e6");
    Theory solid = theoryOf(Generator.generate(exact));
    assertThat(solid.theorem1Holds()).isTrue();
    assertThat(solid.closedFormErrors()).hasSize(32);
    assertThat(Vectors.norm(solid.closedFormErrors())).isLessThan(1e-7);
    Theory sparse = theoryOf(Generator.generate(exact.with("degree", 7)));
    assertThat(sparse.theorem1Holds()).isFalse();
    assertThat(sparse.closedFormErrors()).hasSize(32 - sparse.leftFree());
    assertThat(Vectors.norm(sparse.closedFormErrors())).isLessThan(1e-6);
  }

  @Test
  void theorem2RigidityAndAnchorsOffALineMakeMffNonsingular() {
    for (Network network :
        List.of(
            PaperNetworks.seven(),
            PaperNetworks.twentySeven(),
            Generator.generate(Recipe.of(25).with("dimension", 2).with("placement", "huddle")))) {
      assertThat(theoryOf(network)).matches(Theory::theorem2Applies).matches(Theory::theorem1Holds);
    }
  }

  @Test
  void theorem2IsSufficientButNotNecessary() {
    Theory corners = theoryOf(Generator.generate(Recipe.of(64).with("placement", "corners")));
    assertThat(corners.theorem1Holds()).isTrue();
    assertThat(corners.theorem2Applies()).isFalse();
  }

  @Test
  void theorem2IsNeverMetByThreeAnchorsInASolidNetworkEvenWhereNoiseHidesIt() {
    Theory theory = theoryOf(Generator.generate(Recipe.of(12).with("anchors", 3)));
    assertThat(theory.assumption().holds()).isTrue();
    assertThat(theory.rigidity().nullity()).isEqualTo(10);
    assertThat(theory.theorem1Holds()).isFalse();
  }

  @Test
  void theorem3TheLawConvergesInAboutTheRoundsPredicted() {
    Network network = PaperNetworks.twentySeven();
    Information information =
        new Information(network, Constraints.ofLaw(network, 1).measured(), new Algebra());
    double[] sums = new double[network.size()];
    information.whole().forEach((row, column, value) -> sums[row] += Math.abs(value));
    double[] error = Arrays.stream(Vectors.normal(23, 1)).map(it -> 2 + it).toArray();
    double goal = 1e-6 * Vectors.norm(error);
    double predicted = theoryOf(network).spectrum().orElseThrow().lawRounds();
    int rounds = 0;
    for (; Vectors.norm(error) > goal && rounds < 2 * predicted; rounds++) {
      double[] pull = information.freeFree().times(error);
      Arrays.setAll(error, index -> error[index] - pull[index] / sums[4 + index]);
    }
    assertThat(rounds / predicted).isBetween(0.85, 1.1);
  }

  @Test
  void lemma3ASmallChangeKeepsTheNoisyMatrixDefinite() {
    Recipe recipe = Recipe.of(27);
    Theory slight = theoryOf(Generator.generate(recipe.with("noise", 1e-3)));
    ErrorBound bound = slight.errorBound().orElseThrow();
    assertThat(bound.lemma3Holds()).isTrue();
    assertThat(slight.spectrum().orElseThrow().smallest())
        .isCloseTo(bound.smallestEigenvalue(), within(bound.freeChange()));
    assertThat(
            theoryOf(Generator.generate(recipe.with("noise", 0.1)))
                .errorBound()
                .orElseThrow()
                .bound())
        .isInfinite();
  }

  @Property(tries = 60, seed = "6")
  void theCorrectedBoundHoldsWheneverLemma3Does(
      @ForAll long seed,
      @ForAll @IntRange(min = 6, max = 24) int nodes,
      @ForAll boolean flat,
      @ForAll("placements") String placement,
      @ForAll @DoubleRange(min = -6, max = -1.5) double logNoise) {
    Theory theory =
        theoryOf(
            Generator.generate(
                Recipe.of(nodes)
                    .with("seed", seed)
                    .with("dimension", flat ? 2 : 3)
                    .with("placement", placement)
                    .with("noise", Math.pow(10, logNoise))));
    Assume.that(theory.errorBound().filter(ErrorBound::lemma3Holds).isPresent());
    assertThat(Vectors.norm(theory.closedFormErrors()))
        .isPositive()
        .isLessThanOrEqualTo(theory.errorBound().orElseThrow().bound());
  }

  @Test
  void theBoundsOriginIsTheFermatWeberPoint() {
    // The three sides subtend 120° there; and a weight of more than half keeps the point itself.
    List<Point> corners = List.of(new Point(-1, 0), new Point(1, 0), new Point(0, 5));
    assertThat(
            ErrorBound.fermatWeber(corners, new double[] {1, 1, 1})
                .distance(new Point(0, 1 / Math.sqrt(3))))
        .isLessThan(1e-4);
    assertThat(ErrorBound.fermatWeber(corners, new double[] {1, 1, 3}).distance(corners.get(2)))
        .isLessThan(1e-4);
  }

  @Test
  void theIterativeWayAgreesWithTheDenseOne() {
    Network network = Generator.generate(Recipe.of(64).with("noise", 1e-4));
    Theory dense = theoryOf(network);
    Theory iterative =
        new Theory(Layout.ofTruth(network), Constraints.ofLaw(network, 1), Algebra.iterative());
    assertThat(iterative.rigidity().nullity()).isEqualTo(dense.rigidity().nullity());
    assertThat(
            iterative.spectrum().orElseThrow().condition()
                / dense.spectrum().orElseThrow().condition())
        .isCloseTo(1, within(1e-5));
    assertThat(iterative.closedFormErrors())
        .containsExactly(dense.closedFormErrors(), within(1e-7));
  }

  private static double[] flat(SparseMatrix matrix) {
    return Arrays.stream(matrix.dense()).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[] stacked(Network network, Function<Point, Point> motion) {
    double[] vector = new double[3 * network.size()];
    IntStream.range(0, network.size())
        .forEach(node -> motion.apply(network.truth(node)).copyTo(vector, 3 * node));
    return vector;
  }

  private static Network ranges(
      int dimension, int anchors, List<Point> places, BiPredicate<Integer, Integer> linked) {
    NetworkBuilder network = Network.builder(dimension);
    for (int j = 0; j < places.size(); j++) {
      network.truth("n" + j, places.get(j));
      if (j < anchors) {
        network.anchor("n" + j, places.get(j));
      }
      for (int i = 0; i < j; i++) {
        if (linked.test(i, j)) {
          network.distance("n" + i, "n" + j, places.get(i).distance(places.get(j)), 0.1);
        }
      }
    }
    return network.build();
  }

  @Provide
  Arbitrary<String> placements() {
    return Arbitraries.of("random", "corners", "huddle", "floor");
  }

  /** A constraint's left side at these positions. */
  private static double value(AngleConstraint angle, IntFunction<Point> place) {
    Point across = place.apply(angle.k()).minus(place.apply(angle.i()));
    Point corner = place.apply(angle.j());
    return angle.weightAtI() * across.dot(corner.minus(place.apply(angle.i())))
        - angle.weightAtK() * across.dot(corner.minus(place.apply(angle.k())));
  }
}
