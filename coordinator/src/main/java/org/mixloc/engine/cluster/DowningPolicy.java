package org.mixloc.engine.cluster;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.UniqueAddress;

/**
 * Decides which workers are lost, and removes them from the Pekko Cluster. It runs in the
 * coordinator alone, so the coordinator's side of a split survives however small it is.
 */
final class DowningPolicy {
  /** How long a member stays after the failure detector has flagged it, in a small network. */
  private static final int LEAST_GRACE_TICKS = 6;

  /** The collector's pauses grow with the heap, and so does the grace. */
  private static final int NODES_PER_GRACE_TICK = 4_000;

  /** A member that only other workers miss waits longer, in case it is they who are lost. */
  private static final int HEARSAY_FACTOR = 3;

  /** How long a worker may take to become a member; JVMs that start together take turns. */
  private static final int JOINING_TICKS = 60;

  private static final int JOINING_TICKS_PER_JVM = 20;

  private final Cluster cluster;
  private final BiConsumer<Member, String> lose;
  private int graceTicks = LEAST_GRACE_TICKS;

  DowningPolicy(Cluster cluster, BiConsumer<Member, String> lose) {
    this.cluster = cluster;
    this.lose = lose;
  }

  /** Allows for the pauses that a network of this size causes, and gives the extra ticks. */
  int expect(int nodes) {
    graceTicks = LEAST_GRACE_TICKS + nodes / NODES_PER_GRACE_TICK;
    return graceTicks - LEAST_GRACE_TICKS;
  }

  void tick(List<Member> workers) {
    ClusterEvent.CurrentClusterState state = cluster.state();
    Set<UniqueAddress> up = new HashSet<>();
    state
        .getMembers()
        .forEach(
            member -> {
              if (member.status().equals(MemberStatus.up())) {
                up.add(member.uniqueAddress());
              }
            });
    Set<UniqueAddress> unreachable = new HashSet<>();
    state.getUnreachable().forEach(member -> unreachable.add(member.uniqueAddress()));
    for (Member worker : workers) {
      worker.ticksOutside = up.contains(worker.address) ? 0 : worker.ticksOutside + 1;
      worker.ticksUnreachable =
          unreachable.contains(worker.address) ? worker.ticksUnreachable + 1 : 0;
      if (worker.ticksOutside > JOINING_TICKS + JOINING_TICKS_PER_JVM * workers.size()) {
        lose.accept(worker, "did not become a member of the cluster in time");
      } else if (worker.ticksUnreachable > graceTicks && !answers(worker)) {
        lose.accept(worker, "stopped answering");
      } else if (worker.ticksUnreachable > HEARSAY_FACTOR * graceTicks) {
        lose.accept(worker, "could not be reached by another worker");
        // Two workers that miss each other are both flagged, and losing one is enough.
        workers.forEach(other -> other.ticksUnreachable = 0);
      }
    }
    downAllBut(workers);
  }

  /** Downs every member of the Pekko Cluster that is not one of these workers, and alive. */
  void downAllBut(List<Member> workers) {
    Set<UniqueAddress> kept = new HashSet<>(Set.of(cluster.selfUniqueAddress()));
    workers.stream().filter(Member::isAlive).forEach(worker -> kept.add(worker.address));
    cluster
        .state()
        .getMembers()
        .forEach(
            member -> {
              if (!kept.contains(member.uniqueAddress())
                  && !member.status().equals(MemberStatus.down())) {
                cluster.down(member.address());
              }
            });
  }

  private boolean answers(Member worker) {
    return cluster.failureDetector().isAvailable(requireNonNull(worker.address).address());
  }
}
