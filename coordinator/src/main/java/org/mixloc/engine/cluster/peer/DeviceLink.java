package org.mixloc.engine.cluster.peer;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Consumer;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.engine.cluster.wire.PacketCodec;
import org.mixloc.engine.cluster.wire.Signal;
import org.mixloc.runtime.actor.NodeActor;
import org.mixloc.runtime.device.Packet;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;

/**
 * A device's actor system: its socket, and an actor for each of its nodes. It uses Artery without
 * Pekko Cluster's membership, which admits a member's new start only once all others are reachable
 * or downed, never takes a downed one back, and never joins two halves that formed apart.
 */
public final class DeviceLink implements AutoCloseable {
  /** A packet, and the address of the device that sent it. */
  public record Arrival(String from, Packet packet) {}

  private static final String SYSTEM = "mixloc-swarm";
  private static final String INBOX = "inbox";

  /** More datagrams than this are dropped while the device is busy, and so are more routes. */
  private static final int MOST_WAITING = 10_000;

  private static final int MOST_ROUTES = 1_000;

  private final ActorSystem system;
  private final String address;
  private final String version;
  private final Consumer<String> warn;
  private final SeedWatch seeds;
  private final Queue<Signal.Datagram> inbox = new ArrayBlockingQueue<>(MOST_WAITING);
  private final Map<String, ActorRef<Signal>> routes = new HashMap<>();
  private final Set<String> refused = new HashSet<>();

  /**
   * Opens the socket.
   *
   * @param onMail runs, on another thread, whenever {@link #poll} may have something new
   * @param warn may be called on any thread
   */
  public DeviceLink(
      Endpoint endpoint,
      List<HostPort> join,
      String version,
      Runnable onMail,
      Consumer<String> warn) {
    this.version = version;
    this.warn = warn;
    endpoint.check(join);
    system =
        endpoint.open(
            SeedWatch.ownAddress(join),
            "mixloc-swarm.conf",
            setup -> ActorSystem.create(SYSTEM, setup));
    address = HostPort.of(((ExtendedActorSystem) system).provider().getDefaultAddress()).toString();
    Adapter.spawn(
        system,
        Behaviors.receive(Signal.class)
            .onMessage(
                Signal.Datagram.class,
                datagram -> {
                  inbox.offer(datagram);
                  onMail.run();
                  return Behaviors.same();
                })
            .build(),
        INBOX);
    seeds = new SeedWatch(join, address, endpoint.tls(), warn);
  }

  /** The one at which the others reach it. */
  public String address() {
    return address;
  }

  /** A way to spell a seed's address that has not been given before; null if there is none. */
  public @Nullable String nextSeed() {
    return seeds.next();
  }

  /** Sends a packet without waiting, and gives its bytes. */
  public int send(String to, Packet packet) {
    byte[] bytes = PacketCodec.encode(packet);
    transmit(to, bytes);
    return bytes.length;
  }

  /** The next packet that has come whole, from a device of this version; null if there is none. */
  public @Nullable Arrival poll() {
    for (Signal.Datagram next = inbox.poll(); next != null; next = inbox.poll()) {
      seeds.noteAnswer();
      if (!next.version().equals(version)) {
        refuse(
            next.from(),
            "the process at %s runs mixloc %s, and this one %s; install the same on all, and until then it is not used"
                .formatted(next.from(), next.version(), version));
        if (next.bytes().length > 0) {
          // An empty datagram tells it the same, and is not answered.
          transmit(next.from(), new byte[0]);
        }
        continue;
      }
      try {
        return new Arrival(next.from(), PacketCodec.decode(next.bytes()));
      } catch (RuntimeException damage) {
        refuse(next.from(), "dropped a damaged message from the process at " + next.from());
      }
    }
    return null;
  }

  /** Starts a node as an actor. */
  public NodeRef<NodeTurn, NodeTurn.Reply> run(TrackNode node) {
    return new NodeActor<>(
        "a node",
        () -> node::take,
        false,
        (actor, props) -> Adapter.spawnAnonymous(system, actor, props));
  }

  @Override
  public void close() {
    seeds.close();
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
  }

  private void transmit(String to, byte[] bytes) {
    if (routes.size() > MOST_ROUTES) {
      routes.clear();
    }
    // A path that is no address resolves to dead letters.
    routes
        .computeIfAbsent(
            to,
            unused ->
                ActorRefResolver.get(Adapter.toTyped(system))
                    .resolveActorRef("pekko://" + SYSTEM + "@" + to + "/user/" + INBOX))
        .tell(new Signal.Datagram(version, address, bytes));
  }

  private void refuse(String from, String warning) {
    if (refused.size() < MOST_ROUTES && refused.add(from)) {
      warn.accept(warning);
    }
  }
}
