package org.mixloc.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

class JudgeTest {
  private static final Recipe RANGES = Recipe.of(27).with("kinds", "distance").with("noise", 0.001);
  private static final Network SOUND = Generator.generate(RANGES);

  private static List<Problem> problems(Network network, boolean sideKnown) {
    Layout layout = Layout.ofTruth(network);
    return Problems.of(
        layout, Judge.judge(layout, new CramerRao(layout, new Algebra()), sideKnown));
  }

  /** The one problem, after checking that what it proposes really cures it. */
  private static Problem curedProblem(Network network) {
    List<Problem> problems = problems(network, false);
    assertThat(problems).hasSize(1);
    NetworkBuilder cured = Networks.copy(network);
    Arrays.stream(problems.get(0).newAnchors())
        .forEach(node -> cured.anchor(network.id(node), network.truth(node)));
    problems
        .get(0)
        .newLinks()
        .forEach(link -> cured.distance(network.id(link[0]), network.id(link[1]), 1, 0.01));
    assertThat(problems(cured.build(), false)).isEmpty();
    return problems.get(0);
  }

  @ParameterizedTest
  @EnumSource(
      value = Kind.class,
      names = {"PLUGIN", "ODOMETRY", "VELOCITY"},
      mode = EnumSource.Mode.EXCLUDE)
  void aDenseNetworkOfAnyKindHasNoProblemUnlessTheKindIsBlindAlongAnAxis(Kind kind) {
    boolean blind = Set.of(Kind.RISE, Kind.HORIZONTAL, Kind.TURN, Kind.AZIMUTH).contains(kind);

    assertThat(problems(Generator.generate(Recipe.of(27).with("kinds", kind)), false))
        .extracting(Problem::kind)
        .isEqualTo(blind ? List.of("not-held") : List.of());
  }

  @ParameterizedTest
  @CsvSource({"n0,UNLOCALIZED", "n0 n1,UNLOCALIZED", "n0 n1 n3,AMBIGUOUS"})
  void tooFewRanges(String neighbours, Status status) {
    Network network = Networks.plus(SOUND, "x", new Point(-9, 4, 5), neighbours.split(" "));
    Problem problem = curedProblem(network);
    assertThat(List.of(problem.kind(), problem.status()))
        .containsExactly("too-few-measurements", status);
    assertThat(problem.nodes()).containsExactly(network.indexOf("x"));
  }

  @Test
  void manyRangesToNeighboursInOnePlaneStillLeaveTwoPlaces() {
    Network lattice = Generator.generate(RANGES.with("shape", "grid"));
    Problem problem =
        curedProblem(
            Networks.plus(
                lattice, "x", new Point(-9, 4, 5), "n0", "n1", "n2", "n3", "n4", "n5", "n7"));
    assertThat(problem.status()).isEqualTo(Status.AMBIGUOUS);
  }

  @Test
  void aRangeToALooseNodeSettlesNothing() {
    Network network =
        Networks.plus(
            Networks.plus(SOUND, "x", new Point(-9, 4, 5), "n0", "n1", "n3"),
            "y",
            new Point(-12, 30, 9),
            "x",
            "n7");
    assertThat(problems(network, false))
        .extracting(Problem::status)
        .containsExactlyInAnyOrder(Status.AMBIGUOUS, Status.UNLOCALIZED);
  }

  @Test
  void aGroupOnThreeNodesFoldsOverThem() {
    Network network = SOUND;
    List<String> clique = new ArrayList<>(List.of("n1", "n3", "n5"));
    SplittableRandom random = new SplittableRandom(1);
    for (int member = 0; member < 8; member++) {
      network =
          Networks.plus(
              network,
              "x" + member,
              new Point(random.nextDouble(-25, -8), random.nextDouble(20), random.nextDouble(20)),
              clique.toArray(String[]::new));
      clique.add("x" + member);
    }
    Problem problem = curedProblem(network);
    assertThat(problem.status()).isEqualTo(Status.AMBIGUOUS);
    assertThat(problem.nodes()).hasSize(8);
    assertThat(problem.cause()).contains("n1, n3, n5");
  }

  @ParameterizedTest
  @CsvSource({"0,island", "1,collinear-anchors", "2,collinear-anchors", "3,mirror"})
  void tooFewAnchors(int count, String kind) {
    Problem problem = curedProblem(Generator.generate(RANGES.with("anchors", count)));
    assertThat(problem.kind()).isEqualTo(kind);
    assertThat(problem.newAnchors()).hasSize(4 - count);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void flatAnchorsLeaveAMirrorUnlessASideOrAFrameSettlesIt(int dimension) {
    Recipe floor = RANGES.with("dimension", dimension).with("placement", "floor");
    assertThat(curedProblem(Generator.generate(floor)).kind()).isEqualTo("mirror");
    assertThat(problems(Generator.generate(floor), true)).isEmpty();
    assertThat(problems(Generator.generate(floor.with("kinds", "distance,bearing")), false))
        .isEmpty();
    assertThat(problems(Generator.generate(floor.with("kinds", "angle,ratio")), false))
        .extracting(Problem::kind)
        .containsExactly("mirror");
  }

  @Test
  void aFlatSurveyWithAColumnOfZerosIsToldToDropIt() {
    Network flat = Generator.generate(RANGES.with("dimension", 2));
    Network solid = Networks.copy(flat, 3).build();
    assertThat(problems(solid, false))
        .singleElement()
        .matches(problem -> problem.kind().equals("flat-network") && problem.nodes().length == 23);
  }

  @Test
  void aTagAboveThreeAnchorsIsAMirrorThatASideSettles() {
    NetworkBuilder room =
        Network.builder(3)
            .anchor("A", new Point(0, 0, 0))
            .anchor("B", new Point(9, 0, 0))
            .anchor("C", new Point(0, 9, 0))
            .truth("P", new Point(3, 4, 2));
    Stream.of("A", "B", "C").forEach(anchor -> room.distance("P", anchor, 5, 0.01));
    assertThat(problems(room.build(), false))
        .singleElement()
        .matches(problem -> problem.kind().equals("mirror") && problem.cure().contains("--side"));
    assertThat(problems(room.build(), true)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.005,1", "0.5,0"})
  void anchorsCountAsFlatWhileTheMirrorFitsWithinTheNoise(double lift, int problems) {
    Network floor = Generator.generate(RANGES.with("placement", "floor"));
    Point place = new Point(7, 13, lift);
    Network network =
        Networks.copy(Networks.plus(floor, "x", place, "n1", "n4", "n7", "n10", "n13", "n16"))
            .anchor("x", place)
            .build();
    assertThat(problems(network, false)).hasSize(problems);
  }
}
