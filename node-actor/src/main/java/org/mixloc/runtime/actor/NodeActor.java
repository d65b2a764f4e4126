package org.mixloc.runtime.actor;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Node;

/**
 * One node. It answers each envelope to its part, which routes the messages inside. It is one
 * object, not a chain of lambdas, because each object on a message's way is a cache miss.
 */
final class NodeActor extends ExtensibleBehavior<Envelope> {
  private final Node node;
  private final int local;
  private final ActorRef<PartActor.Message> part;

  NodeActor(Node node, int local, ActorRef<PartActor.Message> part) {
    this.node = node;
    this.local = local;
    this.part = part;
  }

  @Override
  public Behavior<Envelope> receive(TypedActorContext<Envelope> unused, Envelope envelope) {
    try {
      part.tell(new PartActor.Answered(local, envelope, node.handle(envelope)));
    } catch (RuntimeException | Error failure) {
      part.tell(new PartActor.NodeFailed(failure));
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Envelope> receiveSignal(TypedActorContext<Envelope> unused, Signal signal) {
    return Behaviors.same();
  }
}
