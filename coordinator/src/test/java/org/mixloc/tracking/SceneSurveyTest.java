package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackedNode;
import org.mixloc.generate.RoomScene;
import org.mixloc.generate.SceneFamily;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Network;
import org.mixloc.network.Status;
import org.mixloc.verdict.Thresholds;

/**
 * Drawn scenes of every family. {@code -Dscenes=106 -Dfirst=1000} makes it a survey of so many of
 * each from that seed on, and prints its table; {@code -Dfamilies=line,wild} picks families.
 */
class SceneSurveyTest {
  private static final double SECOND_AFTER_A_JUMP = 1;

  /** Sums over the estimates of some scenes. Those of {@code sound} ones have a yardstick. */
  private static final class Score {
    long scenes;
    long estimates;
    long localized;
    long wrong;
    double ratios;
    long soundScenes;
    long soundEstimates;
    long soundLocalized;
    double overYardstick;

    void add(Score other) {
      scenes += other.scenes;
      estimates += other.estimates;
      localized += other.localized;
      wrong += other.wrong;
      ratios += other.ratios;
      soundScenes += other.soundScenes;
      soundEstimates += other.soundEstimates;
      soundLocalized += other.soundLocalized;
      overYardstick += other.overYardstick;
    }

    double wrongShare() {
      return wrong / Math.max(1.0, localized);
    }

    /** The root mean square, over the sound scenes, of the RMSE over the yardstick's. */
    double ratio() {
      return Math.sqrt(overYardstick / soundScenes);
    }

    @Override
    public String toString() {
      return "%4d scenes, %5.1f%% localized, %6.3f%% of those past 5 sigma, error over sigma %.2f"
              .formatted(
                  scenes,
                  100.0 * localized / estimates,
                  100 * wrongShare(),
                  Math.sqrt(ratios / localized))
          + (soundScenes == 0
              ? ""
              : "; %d sound: %5.1f%% localized, %.2f times the yardstick"
                  .formatted(soundScenes, 100.0 * soundLocalized / soundEstimates, ratio()));
    }
  }

  @Test
  void localizedEstimatesAreRightAndNearlyAsGoodAsACentralFilters() {
    Integer asked = Integer.getInteger("scenes");
    int first = Integer.getInteger("first", 1);
    String names = System.getProperty("families", "");
    Score all = new Score();
    SoftAssertions softly = new SoftAssertions();
    for (SceneFamily family : SceneFamily.values()) {
      if (!names.isEmpty() && !List.of(names.split(",")).contains(family.label())) {
        continue;
      }
      Score sum = new Score();
      for (int seed = first; seed < first + (asked == null ? 1 : asked); seed++) {
        RoomScene scene = new RoomScene(family, seed);
        Score one = score(scene, family, seed);
        sum.add(one);
        if (asked != null
            && (one.wrongShare() > 0.005
                || one.ratio() > 1.4
                || one.soundLocalized < 0.9 * one.soundEstimates)) {
          System.out.println("    " + scene.describe() + ":" + one);
        }
      }
      all.add(sum);
      if (asked != null) {
        System.out.printf("%-13s%s%n", family.label(), sum);
      }
      softly.assertThat(sum.wrongShare()).as(family + ": " + sum).isLessThan(0.01);
    }
    if (asked != null) {
      System.out.printf("%-13s%s%n", "all", all);
    }
    softly.assertThat(all.wrongShare()).as(all.toString()).isLessThan(0.001);
    softly
        .assertThat((double) all.soundLocalized)
        .as(all.toString())
        .isGreaterThanOrEqualTo(0.95 * all.soundEstimates);
    softly
        .assertThat(all.overYardstick)
        .as(all.toString())
        .isLessThanOrEqualTo(1.3 * 1.3 * all.soundScenes);
    softly.assertAll();
  }

  @Test
  void tagsThatEachSightOneAnchorStayWhereTheirGroupsStartPutThem() {
    Score score = score(new RoomScene(SceneFamily.SWARM, 700_105), SceneFamily.SWARM, 700_105);

    assertThat(score.localized).as(score.toString()).isGreaterThan(score.estimates * 9 / 10);
    assertThat(score.wrongShare()).isLessThan(0.01);
  }

  private static Score score(RoomScene scene, SceneFamily family, int seed) {
    // Half of the ceilings go with no side, and then no estimate may be sure of the wrong one.
    SolveOptions options =
        family == SceneFamily.CEILING && seed % 2 == 1
            ? Tracked.SIM.withSide(Side.BELOW)
            : Tracked.SIM;
    Tracked run =
        Tracked.of(
            Synthetic.generateScene(family.label(), seed),
            TrackOptions.defaults().withSolveOptions(options));
    Map<Long, Double> yardstick =
        family.isClean() && isSound(scene) ? CentralMixture.squaredErrors(scene) : Map.of();
    Score score = new Score();
    double own = 0;
    double best = 0;
    for (TrackFrame frame : run.frames()) {
      if (scene.jumps().stream()
          .anyMatch(
              jump -> frame.time() >= jump - 1e-6 && frame.time() < jump + SECOND_AFTER_A_JUMP)) {
        continue;
      }
      for (TrackedNode node : frame.nodes()) {
        score.estimates++;
        if (node.status() == Status.LOCALIZED && node.error().isPresent()) {
          double error = node.error().orElseThrow();
          double sigmas = error / node.sigma().orElseThrow();
          score.localized++;
          score.wrong += sigmas > 5 ? 1 : 0;
          score.ratios += sigmas * sigmas;
          Double theirs = yardstick.get(Math.round(frame.time() * 1e3));
          own += theirs == null ? 0 : error * error;
          best += theirs == null ? 0 : theirs;
        }
      }
    }
    score.scenes = 1;
    if (!yardstick.isEmpty()) {
      score.soundScenes = 1;
      score.soundEstimates = score.estimates;
      score.soundLocalized = score.localized;
      score.overYardstick = best > 0 ? own / best : 0;
    }
    return score;
  }

  /** Whether its anchors are not flat, by the rule of a solve. */
  private static boolean isSound(RoomScene scene) {
    Network site = scene.site();
    Spread anchors =
        Spread.of(
            IntStream.range(0, site.size()).mapToObj(site::anchor).toList(), site.dimension());
    return !Thresholds.isFlat(anchors, anchors.extent(0));
  }
}
