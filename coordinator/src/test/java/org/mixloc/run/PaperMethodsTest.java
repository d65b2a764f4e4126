package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Engine;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.network.Status;

class PaperMethodsTest {
  private static final SolveOptions LAW = Runs.SIM.withMethod(Method.LAW);
  private static final SolveOptions SEQUENTIAL = Runs.SIM.withMethod(Method.SEQUENTIAL);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kinds=position",
        "kinds=distance",
        "kinds=bearing",
        "kinds=angle",
        "kinds=ratio",
        "shape=grid",
        "dimension=2"
      })
  void theorem3TheLawConvergesFromArbitraryEstimates(String setting) {
    Runs.assertExact(
        Mixloc.solve(Runs.network("nodes=36 noise=0 placement=corners " + setting), LAW));
  }

  @Test
  void theLawRunsOnActorsWithNoBarrier() {
    Result result =
        Mixloc.solve(
            Runs.network("nodes=36 noise=0 placement=corners"), LAW.withEngine(Engine.ACTORS));

    Runs.assertExact(result);
    assertThat(result.history().size()).isLessThan((int) result.rounds());
  }

  @Test
  void theLawCallsNoNodeLocalizedWhenFlatAnchorsLeaveItFree() {
    for (String noise : List.of("0", "0.01")) {
      Result result =
          Mixloc.solve(Runs.network("nodes=48 placement=floor anchors=6 noise=" + noise), LAW);

      assertThat(result.count(Status.UNLOCALIZED)).isEqualTo(42);
      assertThat(result.nodes())
          .filteredOn(node -> node.status() != Status.ANCHOR)
          .allMatch(node -> node.position().isEmpty() && node.reason().contains("flat"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shape=jittered", "shape=cloud", "shape=grid", "dimension=2"})
  void algorithm4SpreadsFromAnchorsThatStandTogether(String setting) {
    Runs.assertExact(
        Mixloc.solve(
            Runs.network("nodes=80 noise=0 placement=huddle anchors=8 " + setting), SEQUENTIAL));
  }

  @Test
  void algorithm4StartsFromTheUsualHuddleOfAnySeed() {
    for (int seed = 1; seed <= 12; seed++) {
      Runs.assertExact(
          Mixloc.solve(
              Runs.network("nodes=125 noise=0 placement=huddle seed=" + seed), SEQUENTIAL));
    }
  }

  @Test
  void algorithm4UsesThreeCoplanarOrTwoCollinearNeighboursAndNamesWhoIsLeft() {
    Sketch sketch =
        new Sketch(3, 0)
            .anchor("a", 0, 0, 0)
            .anchor("b", 10, 0, 0)
            .anchor("c", 0, 10, 5)
            .node("inPlane", 7, 8, 4)
            .node("inLine", 25, 0, 0)
            .node("off", 3, 3, 9)
            .ranges("a", "b", "c")
            .ranges("b", "c")
            .ranges("inPlane", "a", "b", "c")
            .ranges("inLine", "a", "b")
            .ranges("off", "a", "b", "c");

    Result result = Mixloc.solve(sketch.build(), SEQUENTIAL);

    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(result.node("inPlane").error().orElseThrow()).isLessThan(1e-9);
    assertThat(result.node("inLine").error().orElseThrow()).isLessThan(1e-9);
    assertThat(result.node("off").status()).isEqualTo(Status.UNLOCALIZED);
    assertThat(result.node("off").reason()).contains("too few of its neighbours");
  }
}
