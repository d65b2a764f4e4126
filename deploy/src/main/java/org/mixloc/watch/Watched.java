package org.mixloc.watch;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.Network;
import org.mixloc.report.Origin;
import org.mixloc.report.Replay;
import org.mixloc.report.RunPage;
import org.mixloc.report.TrackPage;

/**
 * A run as the servers show it while it goes on.
 *
 * @param page the live page
 * @param news the JSON that brings that up to date, from a number on, and says if the run has ended
 * @param metrics given whether it has ended
 */
public record Watched(
    Supplier<String> page,
    BiFunction<Long, Boolean, String> news,
    Function<Boolean, String> metrics) {
  /** A solve, which tells its progress to {@code recording}. */
  public static Watched solve(
      Network network, SolveOptions options, Origin origin, Recording recording) {
    return new Watched(
        () -> {
          Recording.Excerpt all = recording.from(0);
          return RunPage.live(network, options, origin, all.reports(), all.next());
        },
        (from, finished) -> {
          Recording.Excerpt news = recording.from(from);
          return RunPage.news(network, options, news.reports(), news.next(), finished);
        },
        finished -> Metrics.of(network, recording, finished));
  }

  /** A tracking run. */
  public static Watched track(Replay replay, Origin origin) {
    return new Watched(
        () -> TrackPage.live(replay, origin),
        (from, finished) -> TrackPage.news(replay, from, finished),
        finished -> Metrics.of(replay, finished));
  }
}
