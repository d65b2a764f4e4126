package org.mixloc.stage.refine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.factor.Weighting;

class StepControlTest {
  @ParameterizedTest
  @ValueSource(doubles = {-1e-15, 0, 1e-15})
  void atTheOptimumAnAnnealSettlesInTwoStepsHoweverItsGainsAreRounded(double rounding) {
    StepControl control = new StepControl(Goal.ANNEAL);
    RowSums after = costing(1e-4 + rounding);

    control.note(costing(1e-4), after, 1e-16, 1, 0, false);
    assertThat(control.isSettled()).isFalse();
    control.note(costing(1e-4), after, 1e-16, 1, 0, false);

    assertThat(control.isSettled()).isTrue();
  }

  @Test
  void aStepThatGainsLittleOfARealPromiseIsFollowedByMoreDamping() {
    StepControl control = new StepControl(Goal.ANNEAL);

    control.note(costing(100), costing(99), 50, 1, 0, false);

    assertThat(control.damping()).isGreaterThan(StepControl.FIRST_DAMPING);
    assertThat(control.accepts(costing(100), costing(101))).isFalse();
  }

  private static RowSums costing(double cost) {
    double[] none = new double[Weighting.GROUPS];
    return new RowSums(cost, 3, 0, 1, none, none, none, 0, 0, 0, 0);
  }
}
