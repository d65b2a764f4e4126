package org.mixloc.runtime.actor;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.ExtensibleBehavior;
import org.apache.pekko.actor.typed.Signal;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Node;
import org.mixloc.runtime.node.Request;
import org.mixloc.runtime.part.PartSeed;

/**
 * One node. It answers each envelope to its part, which routes the messages inside. It is one
 * object, not a chain of lambdas, because each object on a message's way is a cache miss.
 */
final class NodeActor extends ExtensibleBehavior<Request> {
  /** The failure that a fault asks for. */
  private static final class Crashed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Crashed() {
      super("a fault has restarted this node", null, false, false);
    }
  }

  private final Node node;
  private final int local;
  private final ActorRef<PartActor.Message> part;
  private final Tray<Envelope, Outbox> tray;

  NodeActor(Node node, int local, ActorRef<PartActor.Message> part, Tray<Envelope, Outbox> tray) {
    this.tray = tray;
    this.node = node;
    this.local = local;
    this.part = part;
  }

  /**
   * A node that Pekko restarts when a fault makes it fail. Any other failure is a bug, which the
   * same mail would only repeat, so it goes up to the coordinator. A supervisor adds objects to
   * each message's way, so there is none in a run without such faults.
   */
  static Behavior<Request> create(
      PartSeed seed, int local, ActorRef<PartActor.Message> part, Tray<Envelope, Outbox> tray) {
    Behavior<Request> fresh =
        Behaviors.setup(context -> new NodeActor(seed.node(local), local, part, tray));
    return seed.faults().restartNodes()
        ? Behaviors.supervise(fresh)
            .onFailure(Crashed.class, SupervisorStrategy.restart().withLoggingEnabled(false))
        : fresh;
  }

  @Override
  public Behavior<Request> receive(TypedActorContext<Request> unused, Request request) {
    if (request instanceof Request.Crash) {
      throw new Crashed();
    }
    try {
      if (request instanceof Envelope envelope) {
        Outbox answer = node.handle(envelope);
        if (!tray.offer(envelope, answer)) {
          part.tell(new PartActor.Answered(local, envelope, answer));
        }
      } else if (request instanceof Request.Save save) {
        part.tell(new PartActor.Saved(local, save.order(), node.save()));
      } else {
        node.recover((Request.Recover) request);
      }
    } catch (RuntimeException | Error failure) {
      part.tell(new PartActor.NodeFailed(failure));
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Request> receiveSignal(TypedActorContext<Request> unused, Signal signal) {
    return Behaviors.same();
  }
}
