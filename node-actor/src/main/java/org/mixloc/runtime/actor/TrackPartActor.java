package org.mixloc.runtime.actor;

import java.util.List;
import java.util.Objects;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;
import org.mixloc.runtime.track.Mailbag;
import org.mixloc.runtime.track.TrackPart;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;

/** Drives a {@link TrackPart}. Its nodes are its children, one actor each, and it watches them. */
final class TrackPartActor extends ExtensibleBehavior<PartActor.Message>
    implements TrackPart.Driver {

  private final Seed.Tracking seed;
  private final PartHost host;
  private final TrackPart part;
  private final TrackNodeActors<PartActor.Message> nodes;

  TrackPartActor(ActorContext<PartActor.Message> context, Seed.Tracking seed, PartHost host) {

    this.seed = seed;
    this.host = host;
    nodes = new TrackNodeActors<>(context, PartActor.Replied::new, PartActor.NodeFailed::new);
    part = seed.grow(this);
  }

  @Override
  public Behavior<PartActor.Message> receive(
      TypedActorContext<PartActor.Message> unused, PartActor.Message message) {
    try {
      if (message instanceof PartActor.Replied replied) {
        part.onReply(replied.id(), replied.reply());
      } else if (message instanceof PartActor.Deliver deliver) {
        part.onBag(deliver.bag());
      } else if (message instanceof PartActor.NodeFailed failed) {
        host.fail(failed.failure());
      } else if (((PartActor.Obey) message).order() instanceof Order.Feed feed) {
        part.onOrder(feed.number(), Objects.requireNonNull(feed.byPart().get(seed.part())));
      } else {
        part.abandon();
      }
    } catch (RuntimeException | Error failure) {
      host.fail(failure);
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<PartActor.Message> receiveSignal(
      TypedActorContext<PartActor.Message> unused, Signal signal) {
    if (signal instanceof Terminated) {
      host.fail(new IllegalStateException("the actor of a node stopped"));
    }
    return Behaviors.same();
  }

  @Override
  public void create(String id, TrackNode node) {
    nodes.create(id, node);
  }

  @Override
  public void stop(String id) {
    nodes.stop(id);
  }

  @Override
  public NodeTurn.@Nullable Reply ask(String id, NodeTurn turn) {
    return nodes.ask(id, turn);
  }

  @Override
  public void send(int to, Mailbag bag) {
    host.send(to, new PartActor.Deliver(bag));
  }

  @Override
  public boolean isRemote(int other) {
    return host.isRemote(other);
  }

  @Override
  public void report(int order, Counts counts, List<Bulletin> bulletins) {
    host.report(PartReport.ofStep(seed.part(), order, counts, bulletins));
  }
}
