package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackedNode;
import org.mixloc.api.Tracker;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/** One tag that circles among four posts, pushed through the API. */
class TagTest {
  private static final List<Point> POSTS =
      List.of(new Point(0, 0), new Point(20, 0), new Point(20, 15), new Point(0, 15));
  private static final double NOISE = 0.05;

  private final Random random = new Random(1);

  private static Network site() {
    NetworkBuilder site = Network.builder(2);
    IntStream.range(0, POSTS.size()).forEach(post -> site.anchor("p" + post, POSTS.get(post)));
    return site.build();
  }

  private static Point circling(double time) {
    return new Point(10 + 5 * Math.cos(time / 4), 7 + 5 * Math.sin(time / 4));
  }

  private Network ranges(Point tag, double scale, boolean byPosts) {
    NetworkBuilder rows = Network.builder(2);
    for (int post = 0; post < POSTS.size(); post++) {
      double range = scale * tag.distance(POSTS.get(post)) + NOISE * random.nextGaussian();
      rows.distance(byPosts ? "p" + post : "tag", byPosts ? "tag" : "p" + post, range, NOISE);
    }
    return rows.build();
  }

  private void push(Tracker tracker, int from, int to, DoubleFunction<Point> path) {
    IntStream.range(from, to)
        .forEach(step -> tracker.push(step / 10.0, ranges(path.apply(step / 10.0), 1, false)));
  }

  private static double worst(Tracked run, double from, DoubleFunction<Point> path) {
    return run.frames().stream()
        .filter(frame -> frame.time() >= from && !frame.nodes().isEmpty())
        .mapToDouble(
            frame ->
                frame
                    .nodes()
                    .get(frame.nodes().size() - 1)
                    .position()
                    .orElseThrow()
                    .distance(path.apply(frame.time())))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 700})
  void noEstimateChangesWithReadingsAfterItsTimePlusTheLag(int lagMillis) {
    TrackOptions options = Tracked.PLAIN.withLag(Duration.ofMillis(lagMillis));
    List<Tracked> runs = new ArrayList<>();
    for (double shift : new double[] {0, 0.1}) {
      random.setSeed(1);
      runs.add(
          Tracked.pushing(
              site(),
              options,
              tracker ->
                  push(
                      tracker,
                      0,
                      50,
                      time -> circling(time).plus(new Point(time > 3.01 ? shift : 0, 0)))));
    }

    double last = 3 - lagMillis / 1e3;
    assertThat(runs.get(1).rows(last)).isNotEmpty().isEqualTo(runs.get(0).rows(last));
    assertThat(runs.get(1).rows(last + 0.1)).isNotEqualTo(runs.get(0).rows(last + 0.1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aScaleIsLearntWhicheverEndMeasures(boolean byPosts) {
    Tracked run =
        Tracked.pushing(
            site(),
            Tracked.PLAIN,
            tracker ->
                IntStream.range(0, 200)
                    .forEach(
                        step ->
                            tracker.push(
                                step / 10.0, ranges(circling(step / 10.0), 1.05, byPosts))));

    assertThat(run.result().rangeBias().orElseThrow().scale()).isCloseTo(1.05, within(0.005));
    assertThat(worst(run, 12, TagTest::circling)).isLessThan(0.15);
  }

  @Test
  void aSilentTagCoastsThenIsLostThenFindsItself() {
    Tracked run =
        Tracked.pushing(
            site(),
            Tracked.PLAIN,
            tracker -> {
              push(tracker, 0, 50, TagTest::circling);
              push(tracker, 200, 230, TagTest::circling);
            });

    assertThat(run.between(4.9, 6))
        .extracting(node -> node.sigma().orElseThrow())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(run.between(12, 20))
        .extracting(TrackedNode::status)
        .containsOnly(Status.UNLOCALIZED);
    assertThat(worst(run, 21, TagTest::circling)).isLessThan(0.3);
  }

  @ParameterizedTest
  @CsvSource({"8, 9, 0", "5, -4, 0", "5, 4, 3"})
  void aGateThatHasClosedOpensAgain(double x, double y, double speed) {
    // It stands still, and then jumps, turns into its mirror image in two posts, or races off.
    DoubleFunction<Point> path =
        time -> time < 10 ? new Point(5, 4) : new Point(x + speed * (time - 10), y);

    Tracked run = Tracked.pushing(site(), Tracked.PLAIN, tracker -> push(tracker, 0, 140, path));

    assertThat(worst(run, 11.5, path)).isLessThan(0.3);
  }

  @Test
  void slightlyLateReadingsAreUsedAndLaterOnesCounted() {
    Tracked run =
        Tracked.pushing(
            site(),
            Tracked.PLAIN,
            tracker -> {
              push(tracker, 0, 30, TagTest::circling);
              for (int step = 30; step < 80; step++) {
                tracker.advanceTo(step / 10.0 + 0.1);
                push(tracker, step, step + 1, TagTest::circling);
              }
              push(tracker, 20, 22, TagTest::circling);
            });

    assertThat(worst(run, 3, TagTest::circling)).isLessThan(0.4);
    assertThat(run.result().lateReadings()).isEqualTo(8);
    assertThat(run.result().warnings())
        .singleElement()
        .asString()
        .contains("8 of 328 readings came too late");
  }

  @Test
  void oneWrongTimeDoesNotMakeTheRestLate() {
    Tracked run =
        Tracked.pushing(
            site(),
            Tracked.PLAIN,
            tracker -> {
              push(tracker, 0, 20, TagTest::circling);
              tracker.push(5000, Network.builder(2).distance("tag", "p0", 3, NOISE).build());
              push(tracker, 20, 40, TagTest::circling);
            });

    assertThat(run.frames()).hasSize(40);
    assertThat(run.result().lateReadings()).isZero();
    assertThat(run.result().warnings())
        .singleElement()
        .asString()
        .contains("far from those around");
  }

  @Test
  void anchorsMayMove() {
    Tracked run =
        Tracked.pushing(
            Network.builder(2).build(),
            Tracked.PLAIN,
            tracker -> {
              for (double time = 0; time < 8; time += 0.1) {
                NetworkBuilder rows = Network.builder(2);
                for (int post = 0; post < POSTS.size(); post++) {
                  Point at = POSTS.get(post).plus(new Point(time, Math.sin(time + post)));
                  rows.anchor("p" + post, at)
                      .distance(
                          "tag",
                          "p" + post,
                          at.distance(circling(time)) + NOISE * random.nextGaussian(),
                          NOISE);
                }
                tracker.push(time, rows.build());
              }
            });

    assertThat(worst(run, 4, TagTest::circling)).isLessThan(0.25);
    assertThat(run.between(4, 4.1))
        .extracting(TrackedNode::status)
        .containsOnly(Status.ANCHOR, Status.LOCALIZED);
  }

  @Test
  void aSubscriberThatAsksForNothingHoldsThePusherBack() throws InterruptedException {
    CompletableFuture<Flow.Subscription> subscribed = new CompletableFuture<>();
    CompletableFuture<Integer> received = new CompletableFuture<>();
    AtomicInteger pushed = new AtomicInteger();
    try (Tracker tracker = Tracker.start(site(), Tracked.PLAIN)) {
      tracker.subscribe(
          new Flow.Subscriber<>() {
            private int frames;

            @Override
            public void onSubscribe(Flow.Subscription subscription) {
              subscribed.complete(subscription);
            }

            @Override
            public void onNext(TrackFrame frame) {
              frames += frame.nodes().size();
            }

            @Override
            public void onError(Throwable failure) {
              received.completeExceptionally(failure);
            }

            @Override
            public void onComplete() {
              received.complete(frames);
            }
          });
      Thread pusher =
          new Thread(
              () ->
                  IntStream.range(0, 1_000)
                      .forEach(
                          step ->
                              push(tracker, step, pushed.incrementAndGet(), TagTest::circling)));
      pusher.start();
      while (pusher.isAlive() && pusher.getState() != Thread.State.WAITING) {
        pusher.join(1);
      }
      assertThat(pushed.get()).isLessThan(1_000);

      subscribed.join().request(Long.MAX_VALUE);
      pusher.join();
      tracker.finish();
      assertThat(received.join()).isEqualTo(1_000);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "plaza, , 0, 0.93",
    "plaza, , 10, 0.5",
    "campus, 1, 0, 0.96",
    "trolley, 0.97, 0, 0.125"
  })
  void theMeasuredLogsMeetTheirFigures(String name, Double height, int lag, double most) {
    Path folder = Path.of(System.getProperty("mixloc.root"), "../shared/cases/moving-" + name);
    assumeTrue(Files.isDirectory(folder));
    NetworkFiles files =
        height == null ? NetworkFiles.in(folder) : NetworkFiles.in(folder).withHeight(height);

    Tracked run = Tracked.of(TrackLog.open(files), Tracked.PLAIN.withLag(Duration.ofSeconds(lag)));

    List<TrackedNode> estimates = run.between(20, Double.POSITIVE_INFINITY);
    assertThat(estimates.stream().filter(node -> node.status() == Status.LOCALIZED).count())
        .isGreaterThan(estimates.size() * 95L / 100);
    assertThat(
            estimates.stream()
                .flatMapToDouble(node -> node.error().stream())
                .map(error -> error * error)
                .average()
                .orElseThrow())
        .isLessThan(most * most);
  }
}
