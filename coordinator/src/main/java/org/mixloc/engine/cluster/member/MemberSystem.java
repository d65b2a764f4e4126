package org.mixloc.engine.cluster.member;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.UniqueAddress;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.engine.cluster.wire.Signal;
import org.mixloc.engine.cluster.wire.SignalSerializer;
import org.mixloc.network.Network;
import org.mixloc.plugin.loading.Plugins;

/**
 * One JVM's place in a cluster: its actor system, its {@link Router} and the parts that it hosts.
 */
public final class MemberSystem implements AutoCloseable {
  /** The name of the actor systems of a cluster that workers find by its address. */
  public static final String PUBLIC_NAME = "mixloc";

  private static final String VERSION =
      Objects.requireNonNullElse(
              MemberSystem.class.getPackage().getImplementationVersion(), "unpackaged")
          + " (format "
          + SignalSerializer.FORMAT
          + ")";

  /** A worker of any release says hello to this name, so it cannot change. */
  private static final String ROUTER = "post";

  private final ActorSystem<Void> system;
  private final Router router = new Router();
  private String routerPath = "";
  private @Nullable ActorRef<Signal.Locate> region;

  /** Opens the socket, on the usual host unless the endpoint names one. */
  public MemberSystem(String name, Endpoint endpoint, HostPort usual) {
    system =
        endpoint.open(
            usual,
            "mixloc-cluster.conf",
            setup -> ActorSystem.create(Behaviors.empty(), name, setup));
  }

  /**
   * Starts to take messages and to host parts.
   *
   * @param rows the measurements that this JVM brings, if any
   * @param homeOfPart where a part belongs; null while that is open. Only the coordinator is asked.
   */
  public void open(
      Router.Owner owner, @Nullable Network rows, IntFunction<@Nullable Address> homeOfPart) {
    HostedParts hosting = new HostedParts(router, rows, this::resolve);
    router.open(owner, hosting);
    routerPath =
        ActorRefResolver.get(system)
            .toSerializationFormat(
                system.systemActorOf(RouterActor.create(router), ROUTER, Props.empty()));
    region = PartEntity.startSharding(system, hosting, homeOfPart);
  }

  public Router router() {
    return router;
  }

  /** The path by which others reach this start of this JVM's router, and no later one. */
  public String routerPath() {
    return routerPath;
  }

  /** The router of this path. */
  public Consumer<Signal> resolve(String path) {
    return ActorRefResolver.get(system).<Signal>resolveActorRef(path)::tell;
  }

  /**
   * The router of whichever JVM is at this address now. Once an earlier one there has ended, Artery
   * lets only a selection through.
   */
  public Consumer<Signal> routerAt(HostPort address) {
    String path = "pekko://" + system.name() + "@" + address + "/system/" + ROUTER;
    return signal -> Adapter.toClassic(system).actorSelection(path).tell(signal, null);
  }

  /** Asks whether the JVM of this router's path has started again, and runs the action if so. */
  @SuppressWarnings("FutureReturnValueIgnored") // No answer is no news.
  public void ifStartedAgain(String path, Duration patience, Runnable action) {
    Adapter.toClassic(system)
        .actorSelection(path.replaceFirst("#.*", ""))
        .resolveOne(patience)
        .thenAccept(
            found -> {
              if (!path.endsWith("#" + found.path().uid())) {
                action.run();
              }
            });
  }

  /**
   * Has Cluster Sharding start this part's entity, which answers with {@link
   * ClusterMessage.Located}.
   */
  public void locate(int part) {
    requireNonNull(region).tell(new Signal.Locate(part));
  }

  public Cluster cluster() {
    return Cluster.get(system);
  }

  public UniqueAddress self() {
    return cluster().selfUniqueAddress();
  }

  /** Whether the actor system has ended, as it does when the cluster removes this member. */
  public boolean isTerminated() {
    return system.getWhenTerminated().toCompletableFuture().isDone();
  }

  @Override
  public void close() {
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
  }

  /** All JVMs of a cluster must agree on this: the release, and the names of the plug-ins. */
  public static String version() {
    List<String> plugins = Plugins.names();
    return plugins.isEmpty()
        ? VERSION
        : VERSION + " with the plug-ins " + String.join(", ", plugins);
  }
}
