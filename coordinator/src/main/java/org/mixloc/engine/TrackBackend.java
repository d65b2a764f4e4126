package org.mixloc.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.track.TrackMessage;

/** The parts of a tracking run, wherever they live. One thread calls it, and it has no barrier. */
public interface TrackBackend extends AutoCloseable {
  /** Creates the parts. Consecutive ones share a JVM. */
  void plant(List<TrackMessage.Seed> seeds, Runnable watchdog);

  void send(int part, TrackMessage message);

  /** The next report of any part; null if none comes soon. */
  TrackMessage.@Nullable Report next(Runnable watchdog);

  /** Starts the parts of lost JVMs again elsewhere, with no nodes yet, and names them. */
  default List<Integer> replant(Runnable watchdog) {
    return List.of();
  }

  /** Kills up to this many workers with signal 9, and says how many it killed. */
  default int killJvms(int count) {
    return 0;
  }

  /** What went wrong in the engine without ending the run, one line each. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  void close();
}
