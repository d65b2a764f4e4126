package org.mixloc.watch;

import org.mixloc.api.SolveOptions;
import org.mixloc.network.Network;
import org.mixloc.report.Origin;
import org.mixloc.report.Replay;
import org.mixloc.report.RunPage;
import org.mixloc.report.TrackPage;

/** A run as the servers show it while it goes on. */
public interface Watched {
  /** The live page. */
  String page();

  /** The JSON that brings that page up to date, from this number on. */
  String news(long from, boolean finished);

  String metrics(boolean finished);

  /** A solve, which tells its progress to {@code recording}. */
  static Watched solve(Network network, SolveOptions options, Origin origin, Recording recording) {
    return new Watched() {
      @Override
      public String page() {
        Recording.Excerpt all = recording.from(0);
        return RunPage.live(network, options, origin, all.reports(), all.next());
      }

      @Override
      public String news(long from, boolean finished) {
        Recording.Excerpt news = recording.from(from);
        return RunPage.news(network, options, news.reports(), news.next(), finished);
      }

      @Override
      public String metrics(boolean finished) {
        return Metrics.of(network, recording, finished);
      }
    };
  }

  /** A tracking run. */
  static Watched track(Replay replay, Origin origin) {
    return new Watched() {
      @Override
      public String page() {
        return TrackPage.live(replay, origin);
      }

      @Override
      public String news(long from, boolean finished) {
        return TrackPage.news(replay, from, finished);
      }

      @Override
      public String metrics(boolean finished) {
        return Metrics.of(replay, finished);
      }
    };
  }
}
