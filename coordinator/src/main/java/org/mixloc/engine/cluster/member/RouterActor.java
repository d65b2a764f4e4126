package org.mixloc.engine.cluster.member;

import org.apache.pekko.actor.Dropped;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.eventstream.EventStream;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.mixloc.engine.cluster.wire.Signal;

/**
 * The actor that all messages from other JVMs come to. It stays off the nodes' dispatcher, so that
 * a busy JVM still answers.
 */
final class RouterActor {
  private enum Tick {
    NOW
  }

  private RouterActor() {}

  static Behavior<Object> create(Router router) {
    return Behaviors.setup(
        context -> {
          context
              .getSystem()
              .eventStream()
              .tell(new EventStream.Subscribe<>(Dropped.class, context.getSelf().narrow()));
          return Behaviors.withTimers(
              timers -> {
                timers.startTimerWithFixedDelay(Tick.NOW, Router.TICK);
                return Behaviors.receiveMessage(message -> handle(router, message));
              });
        });
  }

  private static Behavior<Object> handle(Router router, Object message) {
    try {
      if (message instanceof Signal signal) {
        router.onSignal(signal);
      } else if (message instanceof Dropped dropped) {
        // A channel counts its own pieces, and messages for a member that is gone are no loss.
        boolean counts =
            dropped.reason().contains("overflow") && !(dropped.message() instanceof Signal.Piece);
        router.countDrops(counts ? 1 : 0);
      } else {
        router.onTick();
      }
    } catch (RuntimeException | Error failure) {
      router.fail(failure);
    }
    return Behaviors.same();
  }
}
