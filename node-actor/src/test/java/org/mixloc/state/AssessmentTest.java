package org.mixloc.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.verdict.Verdict;

class AssessmentTest {
  private final Assessment assessment = new Assessment(false);
  private final Estimate estimate = new Estimate(null);

  AssessmentTest() {
    estimate.place(Point.ZERO, 0.05);
    estimate.setLinkLength(10);
    assessment.setError(new PredictedError(0.1, Covariance.ZERO, Covariance.ZERO));
  }

  @Test
  void theFirstDoubtStandsUnlessTheNodeIsFree() {
    assessment.doubt(Verdict.MIRRORED);
    assessment.doubt(Verdict.TWO_PLACES);
    assertThat(verdict()).isEqualTo(Verdict.MIRRORED);

    assessment.findFree();
    assertThat(verdict()).isEqualTo(Verdict.FREE);

    assessment.reopen();
    assertThat(assessment.isApart()).as("until the next check finds it held").isTrue();
    assessment.findHeld();
    assertThat(assessment.isApart()).isFalse();
  }

  @Test
  void aNewAuditWithdrawsProofsAndDoubts() {
    assessment.setAside();
    assertThat(verdict()).isEqualTo(Verdict.UNPROVEN);
    assessment.reopen();
    assertThat(assessment.isUnsettled()).isTrue();

    assessment.certify();
    assessment.doubt(Verdict.GROUP_FLIPS);
    assessment.reopen();

    assertThat(assessment.isCertified()).isFalse();
    assertThat(assessment.isUnsettled()).isTrue();
    assertThat(assessment.mayFlip()).as("which is remembered").isTrue();
  }

  @Test
  void aLargeErrorIsTooWeakUnlessCertifiedNeighboursShareIt() {
    assessment.setError(new PredictedError(4, Covariance.ZERO, Covariance.ZERO));
    assertThat(verdict()).isEqualTo(Verdict.TOO_WEAK);

    assessment.certify();
    assertThat(verdict()).isEqualTo(Verdict.LOCALIZED);
  }

  @Test
  void aFitThatDidNotSettleVouchesOnlyForNodesAtRest() {
    assessment.noteStep(0.01);
    assertThat(assessment.verdict(estimate, Convergence.MOVING)).isEqualTo(Verdict.LOCALIZED);
    assertThat(assessment.verdict(estimate, Convergence.CUT_SHORT)).isEqualTo(Verdict.STILL_MOVING);

    assessment.noteStep(0.05);
    assertThat(assessment.verdict(estimate, Convergence.MOVING)).isEqualTo(Verdict.STILL_MOVING);
  }

  @Test
  void aTrialThatIsGivenUpLeavesNoRejections() {
    RowFit before = assessment.rows();
    assessment.setRows(before.rejecting(new double[] {2}));
    assessment.setRows(assessment.rows().misfitting(0.6, 10, 0.35, false));
    assertThat(verdict()).as("among a third of outliers").isEqualTo(Verdict.LOCALIZED);
    assessment.setRows(assessment.rows().misfitting(0.6, 10, 0, false));
    assertThat(verdict()).isEqualTo(Verdict.CONTRADICTED);

    assessment.setRows(before);

    assertThat(assessment.rows().rejects(2)).isFalse();
    assertThat(verdict()).isEqualTo(Verdict.LOCALIZED);
  }

  private Verdict verdict() {
    return assessment.verdict(estimate, Convergence.SETTLED);
  }
}
