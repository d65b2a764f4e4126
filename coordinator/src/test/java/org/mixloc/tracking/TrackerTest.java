package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.api.RangeBias;
import org.mixloc.api.TrackFrame;
import org.mixloc.api.TrackedNode;
import org.mixloc.api.Tracker;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** What a {@link Tracker} promises those who push to it and listen to it. */
class TrackerTest {
  private static Network ranges(String id, Point at) {
    Network site = Team.site();
    NetworkBuilder rows = Network.builder(2);
    IntStream.range(0, 4)
        .forEach(post -> rows.distance(id, site.id(post), at.distance(site.anchor(post)), 0.05));
    return rows.build();
  }

  @Test
  void aSlowSubscriberHasEveryFrameBeforeFinishReturns() throws InterruptedException {
    AtomicInteger received = new AtomicInteger();
    CompletableFuture<Flow.Subscription> subscribed = new CompletableFuture<>();
    CompletableFuture<Integer> atCompletion = new CompletableFuture<>();
    CountDownLatch made = new CountDownLatch(10);
    try (Tracker tracker = Tracker.start(Team.site(), Tracked.PLAIN, frame -> made.countDown())) {
      tracker.subscribe(
          new Flow.Subscriber<>() {
            @Override
            public void onSubscribe(Flow.Subscription subscription) {
              subscribed.complete(subscription);
            }

            @Override
            public void onNext(TrackFrame frame) {
              received.incrementAndGet();
            }

            @Override
            public void onError(Throwable failure) {
              atCompletion.completeExceptionally(failure);
            }

            @Override
            public void onComplete() {
              atCompletion.complete(received.get());
            }
          });
      IntStream.range(0, 10)
          .forEach(step -> tracker.push(step / 10.0, ranges("tag", new Point(9, 9))));
      CompletableFuture<Integer> atFinish =
          CompletableFuture.supplyAsync(tracker::finish, work -> new Thread(work).start())
              .thenApply(result -> received.get());
      made.await();

      assertThatThrownBy(() -> atFinish.get(200, TimeUnit.MILLISECONDS))
          .isInstanceOf(TimeoutException.class);
      subscribed.join().request(10);
      assertThat(atFinish.join()).isEqualTo(10);
      assertThat(atCompletion.join()).isEqualTo(10);
    }
  }

  @Test
  void anAnchorThatIsPushedTwiceAtOneTimeKeepsItsVelocity() {
    Tracked run =
        Tracked.pushing(
            Team.site(),
            Tracked.PLAIN,
            tracker -> {
              for (int push = 0; push < 10; push++) {
                double time = (push >> 1) / 10.0;
                tracker.push(
                    time,
                    Network.builder(2)
                        .anchor("cart", new Point(2 * time, 5))
                        .distance("tag", "cart", 3, 0.05)
                        .build());
              }
              tracker.push(0.6, ranges("tag", new Point(1, 8)));
            });

    assertThat(run.between(0.6, 0.7).get(0).position().orElseThrow().distance(new Point(1.2, 5)))
        .isLessThan(1e-6);
  }

  @Test
  void nodesThatHaveLeftAreForgotten() {
    Tracked run =
        Tracked.pushing(
            Team.site(),
            Tracked.PLAIN,
            tracker ->
                IntStream.range(0, 2_000)
                    .forEach(
                        step ->
                            tracker.push(step / 10.0, ranges("tag" + step / 20, new Point(9, 9)))));

    // One comes every two seconds, and is listed for a minute after its last row.
    assertThat(run.frames())
        .extracting(frame -> frame.nodes().size())
        .allMatch(count -> count <= 32)
        .contains(31);
    assertThat(run.result().nodes())
        .extracting(TrackedNode::id)
        .contains("tag99")
        .doesNotContain("tag60");
  }

  @Test
  void aWrongSpeedIsFoundInDifferencesToo() {
    Network site = Team.site();
    Team team = new Team(1, 0, 1, 1);
    Random random = new Random(1);
    Tracked run =
        Tracked.pushing(
            site,
            Tracked.PLAIN.withSolveOptions(Tracked.SIM.withRangeBias(RangeBias.SCALE)),
            tracker -> {
              for (double time = 0; time < 15; time += 0.1) {
                Point at = team.at(0, time);
                NetworkBuilder rows = Network.builder(2);
                for (int post = 1; post < site.size(); post++) {
                  double exact = at.distance(site.anchor(post)) - at.distance(site.anchor(0));
                  rows.difference(
                      "r0",
                      site.id(post),
                      site.id(0),
                      1.03 * exact + 0.03 * random.nextGaussian(),
                      0.03);
                }
                tracker.push(time, rows.build());
              }
            });

    assertThat(run.result().rangeBias().orElseThrow().scale()).isCloseTo(1.03, within(0.005));
    assertThat(team.rmse(run, 5)).isLessThan(0.04);
  }

  @Test
  void aNodeIsPlacedAtEveryEpochHoweverFarApartTheyAre() {
    Tracked run =
        Tracked.pushing(
            Team.site(),
            Tracked.PLAIN,
            tracker ->
                IntStream.range(0, 6)
                    .forEach(
                        day ->
                            tracker.push(
                                86_400.0 * day, ranges("mark", new Point(9 + day / 2.0, 9)))));

    assertThat(run.result().localizedEstimates()).isEqualTo(6);
  }
}
