package org.mixloc.runtime.actor;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;

/**
 * The tracking nodes of one parent, as its children.
 *
 * @param <M> what the parent receives
 */
final class TrackNodeActors<M> {
  private final ActorContext<M> context;
  private final ActorRef<M> parent;
  private final BiFunction<String, NodeTurn.Reply, M> replied;
  private final Function<Throwable, M> failed;
  private final Tray<NodeTurn, NodeTurn.Reply> tray = new Tray<>();
  private final Map<String, ActorRef<NodeTurn>> children = new HashMap<>();

  /** The parent gets a reply that did not come at once, and a node's failure, as these messages. */
  public TrackNodeActors(
      ActorContext<M> context,
      BiFunction<String, NodeTurn.Reply, M> replied,
      Function<Throwable, M> failed) {
    this.context = context;
    this.replied = replied;
    this.failed = failed;
    parent = context.getSelf();
  }

  /** Starts a node, in place of any that has this id. */
  public void create(String id, TrackNode node) {
    stop(id);
    ActorRef<NodeTurn> child =
        context.spawnAnonymous(
            Behaviors.receiveMessage(turn -> take(id, node, turn)), PartActor.NODE_PROPS);
    context.watch(child);
    children.put(id, child);
  }

  public void stop(String id) {
    ActorRef<NodeTurn> child = children.remove(id);
    if (child != null) {
      context.unwatch(child);
      context.stop(child);
    }
  }

  /** Gives a node a turn; null if its reply will come as a message. */
  public NodeTurn.@Nullable Reply ask(String id, NodeTurn turn) {
    tray.open(turn);
    Objects.requireNonNull(children.get(id)).tell(turn);
    return tray.close();
  }

  /** A failure is a bug, so it goes up to whoever runs the nodes. */
  private Behavior<NodeTurn> take(String id, TrackNode node, NodeTurn turn) {
    try {
      NodeTurn.Reply reply = node.take(turn);
      if (!tray.offer(turn, reply)) {
        parent.tell(replied.apply(id, reply));
      }
    } catch (RuntimeException | Error failure) {
      parent.tell(failed.apply(failure));
    }
    return Behaviors.same();
  }
}
