package org.mixloc.runtime.actor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.DeadLetterSuppression;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ChildFailed;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Request;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.Part;
import org.mixloc.runtime.part.PartDriver;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.PartSeed;
import org.mixloc.runtime.part.Seed;
import org.mixloc.runtime.track.Mailbag;
import org.mixloc.track.NodeTurn;

/**
 * Drives a {@link Part} in real time. Its nodes are its children, one actor each, and it watches
 * them.
 */
public final class PartActor extends ExtensibleBehavior<PartActor.Message> implements PartDriver {
  /** What a part's actor receives. */
  public sealed interface Message {}

  /** An order from the coordinator. */
  public record Obey(Order order) implements Message {}

  /** What one part sends another. */
  public sealed interface Mail extends Message {}

  /** A batch of a solve. */
  public record Route(Batch batch) implements Mail {}

  /** The letters of a tracking run. */
  public record Deliver(Mailbag bag) implements Mail {}

  record Replied(String id, NodeTurn.Reply reply) implements Message {}

  record Answered(int local, Envelope envelope, Outbox answer) implements Message {}

  record Saved(int local, int order, SavedNode saved) implements Message {}

  record NodeFailed(Throwable failure) implements Message {}

  /** Only the latest of these counts. */
  private record Wake(long number) implements Message, DeadLetterSuppression {}

  /** Mixloc's own dispatcher and mailbox, so that a caller's defaults do not apply. */
  public static final Props PROPS = on("mixloc.dispatcher", "mixloc.mailbox");

  static final Props NODE_PROPS = on("mixloc.node-dispatcher", "mixloc.node-mailbox");

  private final ActorContext<Message> context;
  private final PartSeed seed;
  private final PartHost host;
  private final List<ActorRef<Request>> nodes = new ArrayList<>();
  private final Tray<Envelope, Outbox> tray = new Tray<>();
  private final Part part;
  private final long startNanos = System.nanoTime();
  private long wakes;

  private PartActor(ActorContext<Message> context, PartSeed seed, PartHost host) {
    this.context = context;
    this.seed = seed;
    this.host = host;
    part = new Part(seed, this);
    for (int local = 0; local < seed.layout().size(); local++) {
      nodes.add(spawn(local));
    }
  }

  public static Behavior<Message> create(Seed seed, PartHost host) {
    return Behaviors.setup(
        context ->
            seed instanceof PartSeed solving
                ? new PartActor(context, solving, host)
                : new TrackPartActor(context, (Seed.Tracking) seed, host));
  }

  /** Why the actor of this part has ended, for the parent that watched it. */
  public static RuntimeException failureOf(Terminated ended, int part) {
    return failureOf(ended, "part " + part);
  }

  private static RuntimeException failureOf(Terminated ended, String who) {
    Throwable cause = ended instanceof ChildFailed failed ? failed.getCause() : null;
    Throwable root = cause;
    while (root != null && root.getCause() != null) {
      root = root.getCause();
    }
    return new IllegalStateException(
        "the actor of " + who + (root == null ? " stopped" : " failed: " + root), cause);
  }

  @Override
  public Behavior<Message> receive(TypedActorContext<Message> unused, Message message) {
    try {
      if (message instanceof Answered answered) {
        part.onAnswer(answered.local(), answered.envelope(), answered.answer());
      } else if (message instanceof Route route) {
        part.onBatch(route.batch());
      } else if (message instanceof Obey obey) {
        part.onOrder(obey.order());
      } else if (message instanceof Saved saved) {
        part.onSaved(saved.local(), saved.order(), saved.saved());
      } else if (message instanceof NodeFailed failed) {
        host.fail(failed.failure());
      } else if (((Wake) message).number() == wakes) {
        part.onWake();
      }
    } catch (RuntimeException | Error failure) {
      host.fail(failure);
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Message> receiveSignal(TypedActorContext<Message> unused, Signal signal) {
    if (signal instanceof Terminated ended) {
      int local = nodes.indexOf(ended.getRef().<Request>unsafeUpcast());
      host.fail(failureOf(ended, "node " + seed.layout().nodes()[local]));
    }
    return Behaviors.same();
  }

  @Override
  public void deliver(int local, Envelope envelope) {
    nodes.get(local).tell(envelope);
  }

  @Override
  public @Nullable Outbox ask(int local, Envelope envelope) {
    tray.open(envelope);
    deliver(local, envelope);
    return tray.close();
  }

  @Override
  public void crash(int local, boolean forGood) {
    if (forGood) {
      context.unwatch(nodes.get(local));
      context.stop(nodes.get(local));
    } else {
      nodes.get(local).tell(new Request.Crash());
    }
  }

  @Override
  public void save(int local, Request.Save request) {
    nodes.get(local).tell(request);
  }

  @Override
  public void recover(int local, Request.Recover request) {
    nodes.get(local).tell(request);
  }

  @Override
  public void report(PartReport report) {
    host.report(report);
  }

  @Override
  public void send(int to, Batch batch) {
    host.send(to, new Route(batch));
  }

  @Override
  public boolean isRemote(int other) {
    return host.isRemote(other);
  }

  @Override
  public long nowMicros() {
    return (System.nanoTime() - startNanos) / 1_000;
  }

  @Override
  public void wakeAt(long micros) {
    long wait = micros - nowMicros();
    ActorRef<Message> self = context.getSelf();
    Wake wake = new Wake(++wakes);
    if (wait <= 0) {
      self.tell(wake);
    } else {
      // Pekko's timers are only this fine if a thread polls for them, in every run.
      // Whole milliseconds let messages that are due together share a batch.
      CompletableFuture.delayedExecutor((wait + 999) / 1_000, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> self.tell(wake));
    }
  }

  private static Props on(String dispatcher, String mailbox) {
    return DispatcherSelector.fromConfig(dispatcher).withMailboxFromConfig(mailbox);
  }

  private ActorRef<Request> spawn(int local) {
    ActorRef<Request> node =
        context.spawnAnonymous(NodeActor.create(seed, local, context.getSelf(), tray), NODE_PROPS);
    context.watch(node);
    return node;
  }
}
