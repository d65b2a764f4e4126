package org.mixloc.engine.local;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.ActorSystems;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.TrackBackend;
import org.mixloc.engine.Waiting;
import org.mixloc.runtime.actor.TrackPartActor;
import org.mixloc.runtime.track.TrackHost;
import org.mixloc.runtime.track.TrackMessage;

/** Runs every tracking node as an actor in this JVM, with no sockets. */
public final class LocalTrackBackend implements TrackBackend, TrackHost {
  private static final long GLANCE_MILLIS = 50;

  private final ActorSystem<?> system = ActorSystems.startLocal();
  private final List<ActorRef<TrackMessage>> parts = new CopyOnWriteArrayList<>();
  private final BlockingQueue<TrackMessage.Report> reports = new LinkedBlockingQueue<>();
  private final CompletableFuture<Void> failure = new CompletableFuture<>();

  @Override
  public void plant(List<TrackMessage.Seed> seeds, Runnable watchdog) {
    seeds.forEach(seed -> parts.add(TrackPartActor.start(system, seed, this)));
  }

  @Override
  public void send(int part, TrackMessage message) {
    parts.get(part).tell(message);
  }

  @Override
  public TrackMessage.@Nullable Report next(Runnable watchdog) {
    watchdog.run();
    if (failure.isDone()) {
      Waiting.forValue(failure, watchdog);
    }
    try {
      return reports.poll(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      throw new EarlyStop(RunEnd.INTERRUPTED, "the coordinator's thread was interrupted");
    }
  }

  @Override
  public boolean isRemote(int part) {
    return false;
  }

  @Override
  public void report(TrackMessage.Report report) {
    reports.add(report);
  }

  @Override
  public void fail(Throwable cause) {
    failure.completeExceptionally(cause);
  }

  @Override
  public void close() {
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
  }
}
