package org.mixloc.engine.cluster.member;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.engine.cluster.wire.ReliableChannel;
import org.mixloc.engine.cluster.wire.Signal;

/**
 * A JVM's messages to and from the others, one {@link ReliableChannel} for each. Any thread may
 * send.
 */
public final class Router {
  /** The number of the coordinator's JVM. Workers count from 1, and no number is used twice. */
  public static final int COORDINATOR = 0;

  /** Silence is counted in ticks, not by the clock, so a JVM's own pause blames nobody else. */
  public static final Duration TICK = Duration.ofMillis(500);

  private static final Duration FAREWELL_PATIENCE = Duration.ofSeconds(2);
  private static final Duration GLANCE = Duration.ofMillis(10);

  /** The coordinator or a worker. No call may block. */
  public interface Owner {
    /** A hello, a welcome or a refusal. */
    void onGreeting(Signal greeting);

    void onMessage(int from, ClusterMessage message);

    void onTick();
  }

  private record Peer(ReliableChannel channel, AtomicInteger silentTicks) {}

  private final Map<Integer, Peer> peers = new ConcurrentHashMap<>();
  private final AtomicLong dropped = new AtomicLong();
  private volatile int self = COORDINATOR;
  private volatile @Nullable Owner owner;
  private volatile @Nullable HostedParts hosting;

  Router() {}

  /** Takes the number that the coordinator gave this JVM. */
  public void become(int jvm) {
    self = jvm;
  }

  public void connect(int jvm, Consumer<Signal> transport) {
    peers.computeIfAbsent(
        jvm, unused -> new Peer(new ReliableChannel(self, transport::accept), new AtomicInteger()));
  }

  /** Forgets a JVM that is gone, with whatever was still meant for it. */
  public void disconnect(int jvm) {
    Peer peer = peers.remove(jvm);
    dropped.addAndGet(peer == null ? 0 : peer.channel().dropped());
  }

  /** Sends a message to a JVM, which may be this one. */
  public void send(int jvm, ClusterMessage message) {
    Peer peer = peers.get(jvm);
    if (jvm == self) {
      deliver(self, message);
    } else if (peer != null) {
      peer.channel().send(ClusterMessage.FORM.encode(message));
    }
  }

  /** Sends a last message to these JVMs, and waits a moment for it to arrive. */
  public void sayFarewell(List<Integer> jvms, String problem) {
    jvms.forEach(jvm -> send(jvm, new ClusterMessage.Farewell(problem)));
    List<ReliableChannel> channels =
        jvms.stream().map(peers::get).filter(Objects::nonNull).map(Peer::channel).toList();
    channels.forEach(ReliableChannel::probe);
    long end = System.nanoTime() + FAREWELL_PATIENCE.toNanos();
    while (System.nanoTime() < end && !channels.stream().allMatch(ReliableChannel::isDrained)) {
      LockSupport.parkNanos(GLANCE.toNanos());
    }
  }

  /** For how many ticks nothing has come from this JVM. */
  public int silentTicks(int jvm) {
    Peer peer = peers.get(jvm);
    return peer == null ? 0 : peer.silentTicks().get();
  }

  /** How many messages from this JVM the transport dropped. */
  public long dropped() {
    return dropped.get()
        + peers.values().stream().mapToLong(peer -> peer.channel().dropped()).sum();
  }

  void open(Owner newOwner, HostedParts newHosting) {
    owner = newOwner;
    hosting = newHosting;
  }

  int self() {
    return self;
  }

  long backlog(int jvm) {
    Peer peer = peers.get(jvm);
    return peer == null ? 0 : peer.channel().backlog();
  }

  void countDrops(long count) {
    dropped.addAndGet(count);
  }

  void fail(Throwable failure) {
    send(COORDINATOR, ClusterMessage.Failed.of(failure));
  }

  void onSignal(Signal signal) {
    if (!(signal instanceof Signal.Flow flow)) {
      requireNonNull(owner).onGreeting(signal);
      return;
    }
    Peer peer = peers.get(flow.from());
    if (peer != null) {
      peer.silentTicks().set(0);
      byte[] message = peer.channel().receive(flow);
      if (message != null) {
        deliver(flow.from(), ClusterMessage.FORM.decode(message));
      }
    }
  }

  void onTick() {
    for (Peer peer : peers.values()) {
      peer.silentTicks().incrementAndGet();
      peer.channel().probe();
    }
    requireNonNull(owner).onTick();
  }

  private void deliver(int from, ClusterMessage message) {
    if (!requireNonNull(hosting).take(message)) {
      requireNonNull(owner).onMessage(from, message);
    }
  }
}
