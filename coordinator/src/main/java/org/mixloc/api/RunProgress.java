package org.mixloc.api;

import java.util.List;
import java.util.Optional;
import org.mixloc.network.Point;
import org.mixloc.rounds.SampledFrame;
import org.mixloc.rounds.Snapshot;
import org.mixloc.runtime.link.Counts;

/** A run's snapshot as {@link Progress}. */
record RunProgress(
    long round,
    double seconds,
    double clockSeconds,
    String phase,
    double residual,
    double error,
    int placed,
    Traffic traffic,
    List<String> events,
    Optional<Frame> frame)
    implements Progress {
  private record Messages(
      long sent,
      long remote,
      long lost,
      long dropped,
      long bytes,
      long mostBytes,
      long control,
      long controlBytes)
      implements Traffic {}

  private record Estimates(SampledFrame sample) implements Frame {
    @Override
    public int size() {
      return sample.size();
    }

    @Override
    public int node(int index) {
      return sample.node(index);
    }

    @Override
    public Optional<Point> position(int index) {
      return sample.position(index);
    }
  }

  static Progress of(Snapshot snapshot) {
    return new RunProgress(
        snapshot.round(),
        snapshot.seconds(),
        snapshot.clockSeconds(),
        snapshot.phase(),
        snapshot.residual(),
        snapshot.error(),
        snapshot.placed(),
        trafficOf(snapshot.traffic(), snapshot.dropped()),
        snapshot.events(),
        snapshot.frame().map(Estimates::new));
  }

  static Traffic trafficOf(Counts totals, long dropped) {
    return new Messages(
        totals.sent(),
        totals.remote(),
        totals.lost(),
        dropped,
        totals.bytes(),
        totals.mostBytes(),
        totals.control(),
        totals.controlBytes());
  }
}
