package org.mixloc.actor;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.mixloc.node.Envelope;
import org.mixloc.node.Node;

/** One node. It answers each envelope to its part, which routes the messages inside. */
final class NodeActor {
  private NodeActor() {}

  static Behavior<Envelope> create(Node node, int local, ActorRef<PartActor.Message> part) {
    return Behaviors.receiveMessage(
        envelope -> {
          try {
            part.tell(new PartActor.Answered(local, envelope, node.handle(envelope)));
          } catch (RuntimeException | OutOfMemoryError failure) {
            part.tell(new PartActor.NodeFailed(failure));
          }
          return Behaviors.same();
        });
  }
}
