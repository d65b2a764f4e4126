package org.mixloc.engine.cluster;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.cluster.member.Router;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.engine.cluster.worker.Worker;
import org.mixloc.network.Network;
import org.mixloc.runtime.part.Seed;

/** Brings every part to life in a living JVM: at the start, and again after each loss. */
final class Seeding {

  private static final Duration ASK_AGAIN = Duration.ofSeconds(1);

  /**
   * The {@link DowningPolicy} loses a worker that holds things up, so this bound is a last resort.
   */
  private static final Duration STANDSTILL = Duration.ofMinutes(5);

  private static final int NOWHERE = -1;

  private final Membership membership;
  private final Router router;
  private final Network network;
  private final IntFunction<Seed> seeds;
  private final boolean resumable;
  private final Shares shares;
  private final PartPlacement placement;
  private final Duration wait;
  private final int extraTicks;
  private final int[] sentTo;
  private final int[] plantedIn;
  private final Set<Integer> numbered = new HashSet<>();
  private final Map<Integer, Long> awaitedSince = new HashMap<>();
  private final Map<Integer, String> lostShares = new TreeMap<>();
  private final BitSet lostNodes = new BitSet();
  private final Set<String> events = new LinkedHashSet<>();

  /** It waits this long for a worker that holds measurements to come back. */
  Seeding(
      Membership membership,
      Network network,
      IntFunction<Seed> seeds,
      boolean resumable,
      Shares shares,
      PartPlacement placement,
      Duration wait) {
    this.membership = membership;
    this.network = network;
    this.seeds = seeds;
    this.resumable = resumable;
    this.shares = shares;
    this.placement = placement;
    this.wait = wait;
    router = membership.memberSystem().router();
    extraTicks = membership.begin(network.size(), placement::homeOf);
    sentTo = new int[placement.parts().size()];
    Arrays.fill(sentTo, NOWHERE);
    plantedIn = sentTo.clone();
  }

  /** Returns once all parts live, with the losses that moved any, in a few words each. */
  List<String> complete(Runnable watchdog) {
    long asked = System.nanoTime() - ASK_AGAIN.toNanos();
    long progressed = System.nanoTime();
    while (!membership.view(this::rehomeOrphans) || !Arrays.equals(plantedIn, placement.homes())) {
      long now = System.nanoTime();
      if (now - asked >= ASK_AGAIN.toNanos()) {
        asked = now;
        IntStream.range(0, sentTo.length)
            .filter(part -> sentTo[part] != placement.homeOf(part))
            .forEach(membership.memberSystem()::locate);
      }
      if (advance(membership.next(watchdog)) || !awaitedSince.isEmpty()) {
        progressed = now;
      } else if (now - progressed > STANDSTILL.toNanos()) {
        throw new EarlyStop(
            RunEnd.CLUSTER_LOST,
            "the cluster placed no part in "
                + STANDSTILL.toMinutes()
                + " minutes; MIXLOC_LOG=info shows why");
      }
    }
    List<String> routers =
        membership.view(
            all -> all.stream().map(member -> member.isAlive() ? member.router : "").toList());
    ClusterMessage directory =
        new ClusterMessage.Directory(
            placement.homes(), routers, Worker.PATIENCE_TICKS + extraTicks, resumable);
    IntStream.range(0, routers.size()).forEach(jvm -> router.send(jvm, directory));
    List<String> told = List.copyOf(events);
    events.clear();
    return told;
  }

  /** The parts whose nodes exist in a living JVM. */
  long livingParts() {
    return membership.view(
        all ->
            Arrays.stream(plantedIn)
                .filter(jvm -> jvm != NOWHERE && all.get(jvm).isAlive())
                .count());
  }

  BitSet lostNodes() {
    return (BitSet) lostNodes.clone();
  }

  /** Whose rows are gone, in a sentence; empty if nobody's. */
  String lostRows() {
    return String.join("; ", lostShares.values());
  }

  private boolean advance(Membership.@Nullable Arrival arrival) {
    if (arrival != null && arrival.message() instanceof ClusterMessage.Planted planted) {
      plantedIn[planted.part()] = arrival.from();
      return true;
    }
    if (arrival == null || !(arrival.message() instanceof ClusterMessage.Located located)) {
      return false;
    }
    int part = located.part();
    int jvm = arrival.from();
    if (jvm == placement.homeOf(part) && sentTo[part] != jvm) {
      int share = placement.shareOf(part);
      if (share != Member.NO_SHARE && numbered.add(jvm)) {
        router.send(jvm, new ClusterMessage.Numbering(shares.numbering(share, network)));
      }
      router.send(jvm, new ClusterMessage.Plant(seeds.apply(part), share != Member.NO_SHARE));
      sentTo[part] = jvm;
    }
    return false;
  }

  /** Finds the parts of lost JVMs a new home, and says whether all have one. */
  private boolean rehomeOrphans(List<Member> members) {
    Set<Integer> homeless = new HashSet<>();
    for (int part = 0; part < sentTo.length; part++) {
      Member home = members.get(placement.homeOf(part));
      if (!home.isAlive()) {
        events.add(home.name() + " " + home.loss);
        if (!placement.rehome(part, members)) {
          homeless.add(placement.shareOf(part));
          awaitReturn(part, home);
        }
      }
    }
    awaitedSince.keySet().retainAll(homeless);
    return homeless.isEmpty();
  }

  private void awaitReturn(int part, Member holder) {
    int share = placement.shareOf(part);
    String seconds = wait.toMillis() / 1e3 + " s";
    if (awaitedSince.putIfAbsent(share, System.nanoTime()) == null) {
      membership.tell(
          "waiting " + seconds + " for a worker with " + shares.file(share) + " to come back");
    }
    if (Duration.ofNanos(System.nanoTime() - awaitedSince.getOrDefault(share, 0L)).compareTo(wait)
        > 0) {
      int before = lostNodes.cardinality();
      for (int held = 0; held < sentTo.length; held++) {
        if (placement.shareOf(held) == share) {
          Arrays.stream(placement.parts().get(held)).forEach(lostNodes::set);
          placement.release(held);
        }
      }
      lostShares.put(
          share,
          "%s %s, and did not come back in %s; the %s nodes of its %s are lost"
              .formatted(
                  holder.name(),
                  holder.loss,
                  seconds,
                  lostNodes.cardinality() - before,
                  shares.file(share)));
    }
  }
}
