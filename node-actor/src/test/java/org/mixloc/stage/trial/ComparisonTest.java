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
    assertThat(Comparison.ofCost(change).rule(ambiguity, false))
        .isEqualTo(new Comparison.Ruling(adopt, tied, false));
  }

  @Test
  void aSideSettlesOnlyATieBetweenMirrorImages() {
    assertThat(new Comparison(5, -9, 9, 9).rule(Ambiguity.MIRROR, true))
        .isEqualTo(new Comparison.Ruling(true, false, true));
    assertThat(new Comparison(-5, 9, -9, 9).rule(Ambiguity.MIRROR, true))
        .isEqualTo(new Comparison.Ruling(false, false, true));
    assertThat(new Comparison(50, -9, 9, 9).rule(Ambiguity.MIRROR, true))
        .isEqualTo(Comparison.Ruling.GO_BACK);
    assertThat(new Comparison(5, 9, 4, 9).rule(Ambiguity.FLIP, true).tied()).isTrue();
    assertThat(new Comparison(5, -1, 1, 30).rule(Ambiguity.MIRROR, true).tied())
        .as("a region on both sides")
        .isTrue();
  }
}
