package org.mixloc.runtime.actor;

import java.util.ArrayList;
import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.track.NodeTurn;
import org.mixloc.runtime.track.TrackHost;
import org.mixloc.runtime.track.TrackMessage;
import org.mixloc.runtime.track.TrackPart;
import org.mixloc.track.TrackNode;

/** Drives a {@link TrackPart}. Its nodes are its children, one actor each, and it watches them. */
public final class TrackPartActor extends ExtensibleBehavior<Object> implements TrackPart.Nodes {
  private record Replied(int local, NodeTurn.Reply reply) {}

  /** One node. A failure is a bug, so it goes up to the coordinator. */
  private static final class Child extends ExtensibleBehavior<NodeTurn> {
    private final TrackNode node;
    private final int local;
    private final ActorRef<Object> part;
    private final Tray<NodeTurn, NodeTurn.Reply> tray;

    Child(TrackNode node, int local, ActorRef<Object> part, Tray<NodeTurn, NodeTurn.Reply> tray) {
      this.tray = tray;
      this.node = node;
      this.local = local;
      this.part = part;
    }

    @Override
    public Behavior<NodeTurn> receive(TypedActorContext<NodeTurn> unused, NodeTurn turn) {
      try {
        NodeTurn.Reply reply = turn.takeBy(node);
        if (!tray.offer(turn, reply)) {
          part.tell(new Replied(local, reply));
        }
      } catch (RuntimeException | Error failure) {
        part.tell(failure);
      }
      return Behaviors.same();
    }

    @Override
    public Behavior<NodeTurn> receiveSignal(TypedActorContext<NodeTurn> unused, Signal signal) {
      return Behaviors.same();
    }
  }

  private final ActorContext<Object> context;
  private final TrackHost host;
  private final TrackPart part;
  private final Tray<NodeTurn, NodeTurn.Reply> tray = new Tray<>();
  private final List<ActorRef<NodeTurn>> children = new ArrayList<>();

  private TrackPartActor(ActorContext<Object> context, TrackMessage.Seed seed, TrackHost host) {
    this.context = context;
    this.host = host;
    part = new TrackPart(seed, host, this);
  }

  /** Starts a part's actor. It lives as long as the system, which is the run's own. */
  public static ActorRef<TrackMessage> start(
      ActorSystem<?> system, TrackMessage.Seed seed, TrackHost host) {
    Behavior<Object> actor = Behaviors.setup(context -> new TrackPartActor(context, seed, host));
    return system.systemActorOf(actor, "track-" + seed.part(), PartActor.PROPS).narrow();
  }

  @Override
  public Behavior<Object> receive(TypedActorContext<Object> unused, Object message) {
    try {
      if (message instanceof Replied replied) {
        part.onReply(replied.local(), replied.reply());
      } else if (message instanceof TrackMessage own) {
        part.onMessage(own);
      } else {
        host.fail((Throwable) message);
      }
    } catch (RuntimeException | Error failure) {
      host.fail(failure);
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Object> receiveSignal(TypedActorContext<Object> unused, Signal signal) {
    if (signal instanceof Terminated) {
      host.fail(new IllegalStateException("the actor of a node stopped"));
    }
    return Behaviors.same();
  }

  @Override
  public void create(int local, TrackNode node) {
    ActorRef<NodeTurn> child =
        context.spawnAnonymous(
            new Child(node, local, context.getSelf(), tray), PartActor.NODE_PROPS);
    context.watch(child);
    if (local == children.size()) {
      children.add(child);
    } else {
      ActorRef<NodeTurn> failed = children.set(local, child);
      context.unwatch(failed);
      context.stop(failed);
    }
  }

  @Override
  public NodeTurn.@Nullable Reply ask(int local, NodeTurn turn) {
    tray.open(turn);
    children.get(local).tell(turn);
    return tray.close();
  }
}
