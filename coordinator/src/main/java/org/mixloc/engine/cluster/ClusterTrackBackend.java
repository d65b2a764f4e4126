package org.mixloc.engine.cluster;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.TrackBackend;
import org.mixloc.engine.cluster.member.Router;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.engine.cluster.worker.Worker;
import org.mixloc.plan.Protocol;
import org.mixloc.runtime.track.TrackMessage;

/** Runs a tracking run's parts in child JVMs and this one. A lost JVM's go to the survivors. */
public final class ClusterTrackBackend implements TrackBackend {
  private final Membership membership;
  private final Router router;
  private final int jvms;
  private final Queue<TrackMessage.Report> reports = new ArrayDeque<>();
  private final BitSet planted = new BitSet();
  private List<TrackMessage.Seed> seeds = List.of();
  private int[] homes = {};
  private int mendedLosses;

  public ClusterTrackBackend(int jvms) {
    this.jvms = jvms;
    // Tracking computes for as long as it runs, so every JVM is to have its optimising compiler.
    membership = Membership.ofChildren(jvms, Integer.MAX_VALUE, Protocol.AUTO);
    router = membership.memberSystem().router();
  }

  @Override
  public void plant(List<TrackMessage.Seed> all, Runnable watchdog) {
    seeds = all;
    homes = IntStream.range(0, all.size()).map(part -> part * jvms / all.size()).toArray();
    while (membership.view(
        members -> members.stream().anyMatch(one -> one.isAlive() && one.router.isEmpty()))) {
      receive(watchdog);
    }
    membership.begin(0, part -> Router.COORDINATOR);
    mend(watchdog);
  }

  @Override
  public void send(int part, TrackMessage message) {
    router.send(homes[part], new ClusterMessage.Tracking(part, message));
  }

  @Override
  public TrackMessage.@Nullable Report next(Runnable watchdog) {
    if (reports.isEmpty()) {
      receive(watchdog);
    }
    return reports.poll();
  }

  @Override
  public List<Integer> replant(Runnable watchdog) {
    return membership.losses() == mendedLosses ? List.of() : mend(watchdog);
  }

  @Override
  public int killJvms(int count) {
    return ClusterBackend.kill(membership, count);
  }

  @Override
  public List<String> warnings() {
    return ClusterBackend.losses(membership);
  }

  @Override
  public void close() {
    membership.close();
  }

  /** Returns once every part lives, with those that had to be planted. */
  private List<Integer> mend(Runnable watchdog) {
    Set<Integer> moved = new TreeSet<>();
    BitSet sent = (BitSet) planted.clone();
    do {
      mendedLosses = membership.losses();
      List<String> routers =
          membership.view(all -> all.stream().map(one -> one.isAlive() ? one.router : "").toList());
      int[] living =
          IntStream.range(0, routers.size()).filter(jvm -> !routers.get(jvm).isEmpty()).toArray();
      homes = homes.clone();
      for (int part = 0; part < homes.length; part++) {
        if (routers.get(homes[part]).isEmpty()) {
          homes[part] = living[part % living.length];
          planted.clear(part);
          sent.clear(part);
        }
      }
      for (int jvm : living) {
        router.send(
            jvm, new ClusterMessage.Directory(homes, routers, Worker.PATIENCE_TICKS, false));
      }
      for (int part = sent.nextClearBit(0); part < homes.length; part = sent.nextClearBit(part)) {
        sent.set(part);
        moved.add(part);
        send(part, seeds.get(part));
      }
      while (planted.cardinality() < homes.length && membership.losses() == mendedLosses) {
        receive(watchdog);
      }
    } while (membership.losses() != mendedLosses);
    return List.copyOf(moved);
  }

  private void receive(Runnable watchdog) {
    Membership.Arrival arrival = membership.next(watchdog);
    if (arrival == null) {
      return;
    }
    if (arrival.message() instanceof ClusterMessage.Planted done
        && homes[done.part()] == arrival.from()) {
      planted.set(done.part());
    } else if (arrival.message() instanceof ClusterMessage.Tracking tracking
        && tracking.message() instanceof TrackMessage.Report report) {
      reports.add(report);
    }
  }
}
