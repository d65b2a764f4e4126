package org.mixloc.engine.cluster.member;

import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.sharding.ShardCoordinator;
import org.apache.pekko.dispatch.Futures;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.concurrent.Future;

/**
 * Tells Cluster Sharding where a part belongs. Pekko's own strategies count shards, and would
 * scatter neighbouring parts. Nothing is rebalanced, since a part that moves loses its state.
 */
final class Allocation extends ShardCoordinator.AbstractShardAllocationStrategy {
  private final Address self;
  private final IntFunction<@Nullable Address> homeOfPart;

  Allocation(Address self, IntFunction<@Nullable Address> homeOfPart) {
    this.self = self;
    this.homeOfPart = homeOfPart;
  }

  @Override
  public Future<ActorRef> allocateShard(
      ActorRef requester, String shard, Map<ActorRef, IndexedSeq<String>> regions) {
    Address home = homeOfPart.apply(Integer.parseInt(shard));
    for (ActorRef region : regions.keySet()) {
      Address address = region.path().address();
      if ((address.hasLocalScope() ? self : address).equals(home)) {
        return Futures.successful(region);
      }
    }
    // Its home has not registered yet. With no answer, the requester asks again.
    return Futures.<ActorRef>promise().future();
  }

  @Override
  public Future<Set<String>> rebalance(
      Map<ActorRef, IndexedSeq<String>> regions, Set<String> moving) {
    return Futures.successful(Set.of());
  }
}
