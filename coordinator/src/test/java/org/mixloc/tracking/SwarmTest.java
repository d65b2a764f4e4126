package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.TrackOptions;
import org.mixloc.protocol.Mixer;

/**
 * Generated swarms. {@code -Dseeds=5 -Dseconds=20} makes the comparison with a central filter a
 * survey, and adds a cluster.
 */
class SwarmTest {
  private static final String SMALL = "anchors=5 duration=4s";
  private static final Tracked SOUND = Tracked.of(30, SMALL, "");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"anchors=10% | 1.25 | loss=0.3,delay=1ms..5ms", "placement=corners | 1.5 |"})
  void aHundredNodesComeCloseToACentralKalmanFilter(String anchors, double most, String faults) {
    for (int seed = 1; seed <= Integer.getInteger("seeds", 1); seed++) {
      String settings = anchors + " seed=" + seed + " duration=" + Integer.getInteger("seconds", 3);
      double best = CentralFilter.rmse(Tracked.source(100, settings), 1);
      compare(settings, "", best, most);
      if (faults != null) {
        // Which letters are lost moves a short run by a tenth, and the first seed is a poor one.
        compare(settings, faults, best, 1.7);
      }
    }
  }

  private static void compare(String settings, String faults, double best, double most) {
    Tracked run = Tracked.of(100, settings, faults);
    String figures =
        "%s %s: %.3f times the filter's RMSE; error over sigma %.2f"
            .formatted(settings, faults, run.rmse(1) / best, run.errorOverSigma(1));
    if (Integer.getInteger("seeds") != null) {
      System.out.println(figures);
    }
    assertThat(run.rmse(1) / best).as(figures).isBetween(0.95, most);
    assertThat(run.errorOverSigma(1)).as(figures).isBetween(0.6, 1.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dimension=3 kinds=position,distance,bearing,angle,ratio degree=8",
        "dimension=3 kinds=fix+distance,rise+horizontal,turn+distance,difference,position axes=level elongation=3 degree=8",
        "dimension=3 height=1 masts=0.5 degree=8",
        "blocked=20% sigma=false",
        "offset=0.5",
        "speed=0"
      })
  void otherKindsAndDirtyRangesAreTrackedWithHonestSigmas(String settings) {
    Tracked run = Tracked.of(18, "anchors=6 duration=2s " + settings, "restart=0.1@8");

    assertThat(run.rmse(1)).isLessThan(0.1);
    assertThat(run.errorOverSigma(1)).isBetween(0.6, 1.5);
  }

  @Test
  void exactReadingsAreNotTakenForOutliers() {
    Tracked run = Tracked.of(24, "anchors=5 duration=2s noise=0", "");

    assertThat(run.rmse(1)).isLessThan(0.01);
    assertThat(run.result().rejectedReadings()).isZero();
  }

  @Test
  void slowNodesDoNotHoldTheOthersBack() {
    // The fault makes a node slow if its draw is under the share, so this share takes just one.
    int slow =
        IntStream.range(0, 30)
            .boxed()
            .min(Comparator.comparing(node -> Mixer.uniform(1, node, -1)))
            .orElseThrow();
    Tracked slowed =
        Tracked.of(30, SMALL, "slow=" + (Mixer.uniform(1, slow, -1) + 1e-6) + ":500ms");

    assertThat(slowed.result().faults().get("slow")).isPositive();
    assertThat(slowed.without("n" + slow)).isLessThan(1.1 * SOUND.without("n" + slow));
  }

  @ParameterizedTest
  @ValueSource(strings = {"restart=0.5@10", "partition=0.3:1s@2", "join=0.2@10", "churn=0.05:1s"})
  void errorsAreNormalTwoSecondsAfterAFault(String faults) {
    Tracked struck = Tracked.of(30, SMALL, faults);

    assertThat(struck.result().warnings()).isEmpty();
    assertThat(struck.rmse(3.2)).isLessThan(1.1 * SOUND.rmse(3.2));
  }

  @Test
  void aLagMakesEstimatesBetter() {
    Tracked lagged = Tracked.of(30, SMALL, Tracked.PLAIN.withLag(Duration.ofMillis(500)));

    assertThat(lagged.frames()).hasSize(40);
    assertThat(lagged.rmse(1)).isLessThan(0.75 * SOUND.rmse(1));
  }

  @Test
  void actorsInSeveralPartsGiveTheSimulatorsEstimates() {
    String settings = "anchors=10% duration=0.5s degree=7";
    SolveOptions faulty =
        SolveOptions.defaults().withFaults("loss=0.2,duplicate=0.1,tail=10ms,restart=0.05@2");

    assertThat(Tracked.of(200, settings, TrackOptions.defaults().withSolveOptions(faulty)).rows(1))
        .hasSize(5 * 180)
        .isEqualTo(Tracked.of(200, settings, faulty.faults()).rows(1));
  }

  @Test
  @EnabledIfSystemProperty(named = "seeds", matches = ".+")
  void aClusterGivesThemTooAndOutlivesAWorker() {
    SolveOptions cluster = SolveOptions.defaults().withJvms(2).withFaults("kill-jvm=1@10");

    Tracked run = Tracked.of(30, SMALL, TrackOptions.defaults().withSolveOptions(cluster));

    assertThat(run.result().faults()).containsEntry("kill-jvm", 1L);
    assertThat(run.result().traffic().remote()).isPositive();
    assertThat(run.rows(0.8)).isEqualTo(SOUND.rows(0.8));
    assertThat(run.rmse(3)).isLessThan(1.1 * SOUND.rmse(3));
  }

  @Test
  void bodiesThatMayFaceAnyWayLoseFewRowsWhileTheyFindOut() {
    Tracked run = Tracked.of(10, "dimension=3 kinds=position+odometry anchors=5 duration=1.5s", "");

    assertThat(run.result().warnings()).isEmpty();
    assertThat(run.result().rejectedReadings()).isLessThan(run.result().readings() / 100);
  }
}
