package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackedNode;
import org.mixloc.network.Status;
import org.mixloc.protocol.Mixer;

/**
 * Teams of simulated devices under drawn joins, deaths, restarts, partitions, loss, delay and clock
 * offsets. {@code -Dschedules=1000 -Dfirst=5000} makes it a survey, and prints its figures.
 */
class DeviceSchedulesTest {
  /**
   * Every fault that heals has done so by the first time, and all must be localized by the next.
   */
  private static final double HEALED = 15;

  private static final double FOUND = HEALED + 20;
  private static final double END = FOUND + 3;

  /** Its faults, and the robots that cannot be localized at the end: the dead and the far off. */
  private record Schedule(String faults, Set<String> excused) {}

  private static Schedule draw(int size, long seed) {
    Random random = new Random(Mixer.mix(seed, 1, 1));
    List<Integer> robots = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(robots, random);
    List<String> terms = new ArrayList<>();
    Set<String> excused = new HashSet<>();
    int steps = (int) (HEALED / Team.INTERVAL);
    for (int robot : robots.subList(0, random.nextInt(size))) {
      terms.add("join=node:r" + robot + "@" + random.nextInt(steps));
    }
    Collections.shuffle(robots, random);
    for (int left = random.nextInt(4); left > 0; left--) {
      terms.add("restart=node:r" + random.nextInt(size) + "@" + random.nextInt(steps));
    }
    if (random.nextBoolean()) {
      terms.add("die=node:r" + robots.get(0) + "@" + random.nextInt(steps));
      excused.add("r" + robots.get(0));
    }
    if (random.nextBoolean()) {
      int from = random.nextInt(steps - 5);
      terms.add(
          "partition=0.%d:%dms@%d"
              .formatted(1 + random.nextInt(5), 200 * (1 + random.nextInt(steps - from)), from));
    }
    if (random.nextBoolean()) {
      terms.add("loss=" + random.nextInt(21) + "%");
    }
    if (random.nextBoolean()) {
      terms.add("delay=0..%dms".formatted(1 + random.nextInt(10)));
    }
    if (random.nextBoolean()) {
      terms.add("clock=1:%dms".formatted(1 + random.nextInt(20)));
    }
    if (random.nextInt(3) == 0) {
      terms.add(
          "clock=node:r%d:%dms"
              .formatted(robots.get(1), Math.round(30 * Math.pow(1e3, random.nextDouble()))));
      excused.add("r" + robots.get(1));
    }
    return new Schedule(String.join(",", terms), excused);
  }

  @Test
  void noneIsConfidentlyWrongAndAllAreFoundOnceTheFaultsHaveHealed() {
    survey(Integer.getInteger("first", 1), Integer.getInteger("schedules", 3));
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "110156, a neighbour falls silent as its first rows come",
    "110231, two robots nearly meet",
    "110242, a mirror image takes the lead within a step",
    "110424, a neighbour's first belief is off",
    "700604, neighbours lie nearly in line with its anchors",
    "500944, no random start finds the other side of two anchors"
  })
  void hardSchedulesPass(int seed, String trouble) {
    survey(seed, 1);
  }

  private static void survey(int first, int count) {
    List<String> failures = new ArrayList<>();
    long localized = 0;
    long wrong = 0;
    double[] waits = new double[count];
    for (int seed = first; seed < first + count; seed++) {
      Team team = new Team(6 + seed % 3, 2, seed, 0.7);
      Schedule schedule = draw(team.size, seed);
      Tracked run =
          team.track(
              END,
              Tracked.PLAIN
                  .withDevices(true)
                  .withSolveOptions(Tracked.SIM.withSeed(seed).withFaults(schedule.faults)));
      long bad = 0;
      double found = Double.POSITIVE_INFINITY;
      for (TrackFrame frame : run.frames()) {
        boolean all = !frame.nodes().isEmpty();
        for (TrackedNode node : frame.nodes()) {
          boolean sure = node.status() == Status.LOCALIZED;
          localized += sure ? 1 : 0;
          bad += sure && team.error(node, frame.time()) > 5 * node.sigma().orElseThrow() ? 1 : 0;
          all &= sure || schedule.excused.contains(node.id());
        }
        found = all && frame.time() >= HEALED ? Math.min(found, frame.time()) : found;
      }
      wrong += bad;
      waits[seed - first] = found - HEALED;
      boolean failed =
          run.frames().stream()
              .flatMap(frame -> frame.warnings().stream())
              .anyMatch(line -> line.contains("failed"));
      if (bad > 0 || found > FOUND || failed) {
        failures.add(
            "seed %d, %s: %d past 5 sigma, all found at %.1f s%s"
                .formatted(seed, schedule.faults, bad, found, failed ? ", a node failed" : ""));
      }
    }
    if (count > 1 && Integer.getInteger("schedules") != null) {
      Arrays.sort(waits);
      failures.forEach(System.out::println);
      System.out.printf(
          "%d of %d schedules failed; %d of %d localized estimates past 5 sigma; all found %.1f s after healing at the median, %.1f s at most%n",
          failures.size(), count, wrong, localized, waits[count / 2], waits[count - 1]);
    }
    assertThat(failures.size()).as(failures.stream().limit(1).toList().toString()).isZero();
  }
}
