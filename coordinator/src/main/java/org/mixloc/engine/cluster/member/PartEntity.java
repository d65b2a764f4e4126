package org.mixloc.engine.cluster.member;

import java.util.function.IntFunction;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.sharding.typed.ShardingMessageExtractor;
import org.apache.pekko.cluster.sharding.typed.javadsl.ClusterSharding;
import org.apache.pekko.cluster.sharding.typed.javadsl.Entity;
import org.apache.pekko.cluster.sharding.typed.javadsl.EntityTypeKey;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.wire.Signal;
import org.mixloc.runtime.actor.PartActor;
import org.mixloc.runtime.part.PartSeed;
import org.mixloc.runtime.part.Seed;

/**
 * A part as an entity of Cluster Sharding, in a shard of its own. It says where it is, and on
 * getting its seed it starts the part's actor, which starts the nodes.
 */
final class PartEntity {
  private static final EntityTypeKey<Object> KEY = EntityTypeKey.create(Object.class, "part");

  /** A part no larger than this runs on the transport's thread: waking another would cost more. */
  private static final int LIGHT_NODES = 50;

  private static final int LIGHT_LINKS = 1_500;

  private PartEntity() {}

  static ActorRef<Signal.Locate> startSharding(
      ActorSystem<?> system, HostedParts hosting, IntFunction<@Nullable Address> homeOfPart) {
    return ClusterSharding.get(system)
        .init(
            Entity.of(KEY, entity -> create(Integer.parseInt(entity.getEntityId()), hosting))
                .withMessageExtractor(new ByPart())
                .withAllocationStrategy(new Allocation(system.address(), homeOfPart)));
  }

  private static Behavior<Object> create(int part, HostedParts hosting) {
    return Behaviors.setup(
        context ->
            Behaviors.receive(Object.class)
                .onMessage(Signal.Locate.class, locate -> onLocate(context, part, hosting))
                .onMessage(Seed.class, seed -> onSeed(context, seed, hosting))
                .onSignal(Terminated.class, ended -> onPartEnded(ended, part, hosting))
                .build());
  }

  private static Behavior<Object> onLocate(
      ActorContext<Object> context, int part, HostedParts hosting) {
    hosting.located(part, context.getSelf().narrow());
    return Behaviors.same();
  }

  private static Behavior<Object> onSeed(
      ActorContext<Object> context, Seed seed, HostedParts hosting) {
    DispatcherSelector dispatcher =
        seed instanceof PartSeed own
                && own.layout().links() <= LIGHT_LINKS
                && own.layout().size() <= LIGHT_NODES
            ? DispatcherSelector.defaultDispatcher()
            : DispatcherSelector.fromConfig("mixloc.dispatcher");
    ActorRef<PartActor.Message> actor =
        context.spawn(PartActor.create(seed, hosting), "nodes", dispatcher);
    context.watch(actor);
    hosting.planted(seed, actor);
    return Behaviors.same();
  }

  private static Behavior<Object> onPartEnded(Terminated ended, int part, HostedParts hosting) {
    hosting.fail(PartActor.failureOf(ended, part));
    return Behaviors.same();
  }

  private static final class ByPart extends ShardingMessageExtractor<Signal.Locate, Object> {
    @Override
    public String entityId(Signal.Locate locate) {
      return Integer.toString(locate.part());
    }

    @Override
    public String shardId(String entityId) {
      return entityId;
    }

    @Override
    public Object unwrapMessage(Signal.Locate locate) {
      return locate;
    }
  }
}
