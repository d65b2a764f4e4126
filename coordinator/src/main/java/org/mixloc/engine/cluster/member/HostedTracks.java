package org.mixloc.engine.cluster.member;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.runtime.actor.TrackPartActor;
import org.mixloc.runtime.track.TrackHost;
import org.mixloc.runtime.track.TrackMessage;

/** The parts of a tracking run in this JVM, and the way from them to all others. */
final class HostedTracks implements TrackHost {
  private final ActorSystem<?> system;
  private final Router router;
  private final Map<Integer, ActorRef<TrackMessage>> parts = new ConcurrentHashMap<>();
  private volatile int[] jvmOfPart = {};

  HostedTracks(ActorSystem<?> system, Router router) {
    this.system = system;
    this.router = router;
  }

  /** Handles a message if it is meant for these parts alone, and says whether it was. */
  boolean take(ClusterMessage message) {
    if (message instanceof ClusterMessage.Directory directory) {
      jvmOfPart = directory.jvmOfPart();
    }
    if (!(message instanceof ClusterMessage.Tracking tracking)
        || tracking.message() instanceof TrackMessage.Report) {
      return false;
    }
    ActorRef<TrackMessage> part = parts.get(tracking.part());
    if (tracking.message() instanceof TrackMessage.Seed seed) {
      parts.put(seed.part(), TrackPartActor.start(system, seed, this));
      router.send(Router.COORDINATOR, new ClusterMessage.Planted(seed.part()));
    } else if (part != null) {
      // Otherwise it was meant for a lost part, whose successor has yet to come.
      part.tell(tracking.message());
    }
    return true;
  }

  @Override
  public void send(int part, TrackMessage message) {
    router.send(jvmOfPart[part], new ClusterMessage.Tracking(part, message));
  }

  @Override
  public boolean isRemote(int part) {
    return jvmOfPart[part] != router.self();
  }

  @Override
  public void report(TrackMessage.Report report) {
    router.send(Router.COORDINATOR, new ClusterMessage.Tracking(report.part(), report));
  }

  @Override
  public void fail(Throwable failure) {
    router.fail(failure);
  }
}
