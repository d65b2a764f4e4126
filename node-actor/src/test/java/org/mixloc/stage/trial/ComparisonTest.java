package org.mixloc.stage.trial;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  @ParameterizedTest
  @CsvSource({
    "-30, NONE, true, false",
    "-0.5, NONE, false, false",
    "-30, FLIP, true, false",
    "-5, FLIP, true, true",
    "15.9, FLIP, false, true",
    "16, MIRROR, false, false",
    "NaN, FLIP, false, false"
  })
  void theBetterFitIsAdoptedAndANearOneTies(
      double change, Ambiguity ambiguity, boolean adopt, boolean tied) {
    assertThat(Comparison.ofCost(change).rule(ambiguity, Comparison.Side.NONE))
        .isEqualTo(new Comparison.Ruling(adopt, tied, false, false));
  }

  @Test
  void aSideSettlesATieBetweenMirrorImages() {
    assertThat(mirror(5, -9, 9, false, Comparison.Side.BREAKS_TIES))
        .isEqualTo(new Comparison.Ruling(true, false, true, false));
    assertThat(mirror(-5, 9, -9, false, Comparison.Side.BREAKS_TIES))
        .isEqualTo(new Comparison.Ruling(false, false, true, false));
    assertThat(mirror(50, -9, 9, false, Comparison.Side.BREAKS_TIES))
        .isEqualTo(Comparison.Ruling.GO_BACK);
    assertThat(mirror(5, 9, 4, false, Comparison.Side.BINDS).tied()).isTrue();
    assertThat(
            new Comparison(5, -1, 1, 30, 0, 0, 0)
                .rule(Ambiguity.MIRROR, Comparison.Side.BINDS)
                .tied())
        .as("a region on both sides")
        .isTrue();
  }

  @Test
  void aSideOverrulesRowsThatOnlyTheAnchorsHeightsSway() {
    assertThat(mirror(50, -9, 9, false, Comparison.Side.BINDS))
        .isEqualTo(new Comparison.Ruling(true, false, true, true));
    assertThat(mirror(-50, 9, -9, false, Comparison.Side.BINDS))
        .isEqualTo(new Comparison.Ruling(false, false, true, true));
    assertThat(mirror(50, -9, 9, true, Comparison.Side.BINDS))
        .as("held by a free neighbour")
        .isEqualTo(Comparison.Ruling.GO_BACK);
  }

  private static Comparison.Ruling mirror(
      double change, double before, double after, boolean heldOff, Comparison.Side side) {
    return Comparison.ofMove(change, before, after, heldOff).rule(Ambiguity.MIRROR, side);
  }
}
